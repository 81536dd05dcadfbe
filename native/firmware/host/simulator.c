// Usage: firmware-simulator IMAGE.elf
// Runs the real image under simavr with its UART on a pseudo-terminal, until standard input ends. It prints the
// terminal's name, and then what a logic analyser on the pins would show:
//   word RISING FALLING   at each rising latch: the data line at each rising, and at each falling, edge of the clock
//   calibration 0|1
#include "profile.h"

#include <avr_ioport.h>
#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_elf.h>

#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#define WATCH(avr, handler, ...) WATCH_BIT(avr, handler, __VA_ARGS__)
#define WATCH_BIT(avr, handler, port, bit) watch(avr, (uint32_t)AVR_IOCTL_IOPORT_GETIRQ(#port[0]), bit, handler)

enum { MOST_EDGES = 64, STEPS_BETWEEN_POLLS = 500, IDLE_CYCLES = PROFILE_CLOCK_HZ / 50, IDLE_POLL_MS = 100 };

static int terminal;
static bool uart_has_room;
static avr_cycle_count_t last_traffic;
static bool data;
static char edges[2][MOST_EDGES + 1];

static void watch(avr_t *avr, uint32_t unit, int line, avr_irq_notify_t handler) {
    avr_irq_register_notify(avr_io_getirq(avr, unit, line), handler, avr);
}

static void on_data(avr_irq_t *line, uint32_t high, void *avr) {
    (void)line, (void)avr;
    data = high != 0;
}

static void on_clock(avr_irq_t *line, uint32_t high, void *avr) {
    (void)avr;
    char *seen = edges[high == 0];
    if (line->value != high && strlen(seen) < MOST_EDGES) {
        strcat(seen, data ? "1" : "0");
    }
}

static void on_latch(avr_irq_t *line, uint32_t high, void *avr) {
    (void)line, (void)avr;
    if (high != 0) {
        printf("word %s %s\n", edges[0], edges[1]);
    }
    memset(edges, 0, sizeof edges);
}

#ifdef CALIBRATION_PIN
static void on_calibration(avr_irq_t *line, uint32_t high, void *avr) {
    (void)line, (void)avr;
    printf("calibration %u\n", high);
}
#endif

static void on_uart(avr_irq_t *line, uint32_t value, void *avr) {
    if (line->irq == UART_IRQ_OUTPUT) {
        const char byte = (char)value;
        fflush(stdout); // so that whoever has the reply also has the pins that went before it
        last_traffic = write(terminal, &byte, 1) == 1 ? ((avr_t *)avr)->cycle : last_traffic;
    } else {
        uart_has_room = line->irq == UART_IRQ_OUT_XON || value == 0;
    }
}

static void skip_sleep(avr_t *avr, avr_cycle_count_t cycles) {
    (void)avr, (void)cycles;
}

static bool open_terminal(void) {
    struct termios raw = {0};
    int user_side;
    cfmakeraw(&raw);
    raw.c_cflag |= CREAD;
    if (openpty(&terminal, &user_side, NULL, &raw, NULL) != 0 || fcntl(terminal, F_SETFL, O_NONBLOCK) != 0) {
        return false;
    }
    printf("terminal %s\n", ttyname(user_side));
    return fflush(stdout) == 0;
}

static void connect_pins(avr_t *avr) {
    const uint32_t uart = AVR_IOCTL_UART_GETIRQ('0');
    uint32_t no_flags = 0;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
    watch(avr, uart, UART_IRQ_OUTPUT, on_uart);
    watch(avr, uart, UART_IRQ_OUT_XON, on_uart);
    watch(avr, uart, UART_IRQ_OUT_XOFF, on_uart);
    WATCH(avr, on_data, DATA_PIN);
    WATCH(avr, on_clock, CLOCK_PIN);
    WATCH(avr, on_latch, LATCH_PIN);
#ifdef CALIBRATION_PIN
    WATCH(avr, on_calibration, CALIBRATION_PIN);
#endif
}

// Returns false once standard input has ended.
static bool pass_input(avr_t *avr) {
    struct pollfd waiting[] = {{terminal, POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}};
    const bool idle = avr->state == cpu_Sleeping && avr->cycle - last_traffic > IDLE_CYCLES;
    poll(waiting, 2, idle ? IDLE_POLL_MS : 0);
    unsigned char byte;
    while (uart_has_room && read(terminal, &byte, 1) == 1) {
        avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_INPUT), byte);
        last_traffic = avr->cycle;
    }
    return waiting[1].revents == 0 || read(STDIN_FILENO, &byte, 1) == 1;
}

int main(int count, char **arguments) {
    elf_firmware_t image = {0};
    avr_t *avr = avr_make_mcu_by_name(PROFILE_MCU);
    if (count != 2 || avr == NULL || elf_read_firmware(arguments[1], &image) != 0) {
        fputs("Usage: firmware-simulator IMAGE.elf\n", stderr);
        return 2;
    }
    image.frequency = PROFILE_CLOCK_HZ;
    avr_init(avr);
    avr_load_firmware(avr, &image);
    avr->sleep = skip_sleep;
    connect_pins(avr);
    if (!open_terminal()) {
        perror("firmware-simulator: no pseudo-terminal");
        return 1;
    }
    while (pass_input(avr)) {
        for (int step = 0; step < STEPS_BETWEEN_POLLS; step++) {
            const int state = avr_run(avr);
            if (state == cpu_Done || state == cpu_Crashed) {
                fputs("firmware-simulator: the firmware has stopped\n", stderr);
                return 1;
            }
        }
    }
    return 0;
}
