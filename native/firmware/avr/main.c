// The port for an ATmega328P with PE44820 phase shifters on one serial bus.
#include "controller.h"

#define F_CPU PROFILE_CLOCK_HZ
#define BAUD PROFILE_BAUD
#define BAUD_TOL 3 // 115200 baud from 16 MHz is 2.1 % off, as on every Arduino

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <util/delay.h>
#include <util/setbaud.h>

// The extra step lets a pin from the profile expand into its two parts.
#define SET_PIN(...) SET_BIT(PORT, __VA_ARGS__)
#define MAKE_OUTPUT(...) SET_BIT(DDR, __VA_ARGS__, true)
#define SET_BIT(kind, port, bit, high)                                                                                 \
    ((high) ? (kind##port |= (uint8_t)(1U << bit)) : (kind##port &= (uint8_t) ~(1U << bit)))

// Far above the chip's 30 ns, for the sake of a long bus.
#define EDGE_US 0.5

enum { WORD_BITS = 13, RING_BYTES = CONTROLLER_INPUT_BYTES + 1 };

_Static_assert(PROFILE_CHANNELS <= 16, "a PE44820 has four address pins");

static volatile char ring[RING_BYTES];
static volatile uint8_t written;
static volatile uint8_t taken;

// A byte that does not fit is lost, which the checksums then show.
ISR(USART_RX_vect) {
    const char byte = (char)UDR0;
    const uint8_t next = (uint8_t)((written + 1U) % RING_BYTES);
    if (next != taken) {
        ring[written] = byte;
        written = next;
    }
}

static char await_byte(void) {
    // The instruction after sei always runs, so no byte can come between the test and the sleep.
    cli();
    while (taken == written) {
        sei();
        sleep_cpu();
        cli();
    }
    sei();
    const char byte = ring[taken];
    taken = (uint8_t)((taken + 1U) % RING_BYTES);
    return byte;
}

void port_send(char byte) {
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = (uint8_t)byte;
}

// Published drivers disagree on which clock edge the chip reads, so each bit is held across both.
static void shift_out(uint16_t word) {
    SET_PIN(LATCH_PIN, false);
    for (uint8_t bit = 0; bit < WORD_BITS; bit++, word >>= 1) {
        SET_PIN(DATA_PIN, word & 1);
        _delay_us(EDGE_US);
        SET_PIN(CLOCK_PIN, true);
        _delay_us(EDGE_US);
        SET_PIN(CLOCK_PIN, false);
        _delay_us(EDGE_US);
    }
    SET_PIN(LATCH_PIN, true);
    _delay_us(EDGE_US);
}

// Lowest bit first: D0 to D7, then OPT, which has to equal D6, then A0 to A3.
void port_drive(const uint8_t codes[PROFILE_CHANNELS]) {
    for (uint16_t address = 0; address < PROFILE_CHANNELS; address++) {
        const uint16_t code = codes[address];
        shift_out(code | (code >> 6 & 1) << 8 | address << 9);
    }
}

void port_route_calibration(bool on) {
#ifdef CALIBRATION_PIN
    SET_PIN(CALIBRATION_PIN, on);
    MAKE_OUTPUT(CALIBRATION_PIN);
#else
    (void)on;
#endif
}

int main(void) {
    MAKE_OUTPUT(DATA_PIN);
    MAKE_OUTPUT(CLOCK_PIN);
    MAKE_OUTPUT(LATCH_PIN);

    UCSR0A = USE_2X << U2X0;
    UBRR0 = UBRR_VALUE;
    UCSR0C = 1 << UCSZ01 | 1 << UCSZ00;
    UCSR0B = 1 << RXEN0 | 1 << TXEN0 | 1 << RXCIE0;
    SMCR = 1 << SE; // idle sleep, in which the UART runs on

    controller_start();
    for (;;) {
        controller_receive(await_byte());
    }
}
