#include "controller.h"

#include "scpi.h"

#include <stddef.h>
#include <string.h>

#ifdef CALIBRATION_PIN
#define HAS_CALIBRATION_OUTPUT true
#else
#define HAS_CALIBRATION_OUTPUT false
#endif

enum {
    QUEUED_ERRORS = 8,
    // A state in its long form, with a space after each comma.
    COMMAND_BYTES = 24 + 5 * PROFILE_CHANNELS
};

_Static_assert(PROFILE_BITS <= 8, "a code is kept in a byte");

static struct {
    uint8_t codes[PROFILE_TABLE_STATES][PROFILE_CHANNELS];
    uint16_t states;
    bool committed;
} table;

static struct {
    uint8_t codes[PROFILE_CHANNELS];
    bool from_table;
    uint16_t state;
    uint32_t latches;
    bool calibration;
} outputs;

static struct {
    uint8_t queue[QUEUED_ERRORS];
    uint8_t count;
} errors;

static struct {
    char command[COMMAND_BYTES];
    uint16_t length;
    bool overrun;
    bool replied;
} line;

static void report(scpi_error error) {
    if (errors.count == QUEUED_ERRORS) {
        errors.queue[QUEUED_ERRORS - 1] = SCPI_QUEUE_OVERFLOW;
    } else {
        errors.queue[errors.count++] = (uint8_t)error;
    }
}

// zlib's CRC-32, bit by bit: a table of it would take half the RAM.
static uint32_t add_to_crc(uint32_t crc, uint8_t byte) {
    crc ^= byte;
    for (uint8_t bit = 0; bit < 8; bit++) {
        crc = (crc & 1) != 0 ? (crc >> 1) ^ UINT32_C(0xEDB88320) : crc >> 1;
    }
    return crc;
}

// Each code counts as two bytes, the high one first.
static uint32_t checksum(const void *codes, size_t states) {
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < states * PROFILE_CHANNELS; i++) {
        crc = add_to_crc(add_to_crc(crc, 0), ((const uint8_t *)codes)[i]);
    }
    return ~crc;
}

static void begin_reply(void) {
    if (line.replied) {
        port_send(';');
    }
    line.replied = true;
}

static void send_numbers(const uint32_t *numbers, uint8_t count) {
    for (uint8_t i = 0; i < count; i++) {
        scpi_send_text(i == 0 ? "" : ",");
        scpi_send_number(numbers[i]);
    }
}

static void clear_table(void) {
    table.states = 0;
    table.committed = false;
}

static void clear_errors(void) {
    errors.count = 0;
}

static void reset(void) {
    clear_table();
    memset(&outputs, 0, sizeof outputs);
    port_drive(outputs.codes);
    port_route_calibration(false);
}

static void tell_identity(void) {
    scpi_send_text("Ringsweep," PROFILE_MODEL "," PROFILE_SERIAL ",1");
}

static void tell_complete(void) {
    port_send('1');
}

static void tell_capability(void) {
    const uint32_t numbers[] = {PROFILE_CHANNELS,    PROFILE_BITS,           PROFILE_TABLE_STATES,
                                PROFILE_SETTLING_NS, HAS_CALIBRATION_OUTPUT, CONTROLLER_INPUT_BYTES};
    send_numbers(numbers, sizeof numbers / sizeof numbers[0]);
}

static void tell_error(void) {
    scpi_send_error(errors.count == 0 ? SCPI_NO_ERROR : (scpi_error)errors.queue[0]);
    if (errors.count > 0) {
        memmove(errors.queue, errors.queue + 1, --errors.count);
    }
}

static void tell_table(void) {
    const uint16_t states = table.committed ? table.states : 0;
    send_numbers((const uint32_t[]){states, checksum(table.codes, states)}, 2);
}

static void tell_latch(void) {
    scpi_send_text(outputs.from_table ? "" : "-");
    send_numbers(
        (const uint32_t[]){outputs.from_table ? outputs.state : 1, checksum(outputs.codes, 1), outputs.latches}, 3);
}

static void tell_codes(void) {
    for (uint8_t channel = 0; channel < PROFILE_CHANNELS; channel++) {
        scpi_send_text(channel == 0 ? "" : ",");
        scpi_send_number(outputs.codes[channel]);
    }
}

static void tell_route(void) {
    scpi_send_number(outputs.calibration);
}

static scpi_error echo(scpi_command *command) {
    const uint32_t number = scpi_number(command, UINT32_MAX);
    if (scpi_complete(command)) {
        begin_reply();
        scpi_send_number(number);
    }
    return command->error;
}

static scpi_error append_state(scpi_command *command) {
    const uint32_t state = scpi_number(command, PROFILE_TABLE_STATES - 1);
    uint8_t codes[PROFILE_CHANNELS];
    for (uint8_t channel = 0; channel < PROFILE_CHANNELS; channel++) {
        codes[channel] = (uint8_t)scpi_number(command, (1U << PROFILE_BITS) - 1);
    }
    if (!scpi_complete(command)) {
        return command->error;
    }
    if (table.committed || state != table.states) {
        return SCPI_SETTINGS_CONFLICT;
    }
    memcpy(table.codes[table.states++], codes, sizeof codes);
    return SCPI_NO_ERROR;
}

static scpi_error commit(scpi_command *command) {
    const uint32_t states = scpi_number(command, PROFILE_TABLE_STATES);
    const uint32_t crc = scpi_number(command, UINT32_MAX);
    if (!scpi_complete(command)) {
        return command->error;
    }
    if (states != table.states || crc != checksum(table.codes, table.states)) {
        return SCPI_CORRUPT;
    }
    table.committed = true;
    return SCPI_NO_ERROR;
}

static scpi_error latch(scpi_command *command) {
    const uint16_t state = (uint16_t)scpi_number(command, PROFILE_TABLE_STATES - 1);
    if (!scpi_complete(command)) {
        return command->error;
    }
    if (!table.committed || state >= table.states) {
        return SCPI_SETTINGS_CONFLICT;
    }
    memcpy(outputs.codes, table.codes[state], sizeof outputs.codes);
    port_drive(outputs.codes);
    outputs.from_table = true;
    outputs.state = state;
    outputs.latches++;
    return SCPI_NO_ERROR;
}

static scpi_error route(scpi_command *command) {
    const bool on = scpi_on_or_off(command);
    if (!scpi_complete(command)) {
        return command->error;
    }
    if (!HAS_CALIBRATION_OUTPUT) {
        return SCPI_HARDWARE_MISSING;
    }
    outputs.calibration = on;
    port_route_calibration(on);
    return SCPI_NO_ERROR;
}

static const struct {
    const char *form;
    scpi_error (*run)(scpi_command *);
} with_parameters[] = {
    {"SYSTem:ECHO?", echo},       {"LATCh", latch}, {"TABLe:STATe", append_state}, {"TABLe:COMMit", commit},
    {"ROUTe:CALibration", route},
};

static const struct {
    const char *form;
    void (*run)(void);
} without_parameters[] = {
    {"LATCh?", tell_latch},        {"ROUTe:CALibration?", tell_route},
    {"*OPC?", tell_complete},      {"*RST", reset},
    {"*CLS", clear_errors},        {"*IDN?", tell_identity},
    {"SYSTem:ERRor?", tell_error}, {"SYSTem:CAPability?", tell_capability},
    {"TABLe:CLEar", clear_table},  {"TABLe:CHECksum?", tell_table},
    {"LATCh:CODes?", tell_codes},
};

static scpi_error execute(scpi_command *command) {
    for (size_t i = 0; i < sizeof with_parameters / sizeof with_parameters[0]; i++) {
        if (scpi_matches(command->header, with_parameters[i].form)) {
            return with_parameters[i].run(command);
        }
    }
    for (size_t i = 0; i < sizeof without_parameters / sizeof without_parameters[0]; i++) {
        if (!scpi_matches(command->header, without_parameters[i].form)) {
            continue;
        }
        if (scpi_complete(command)) {
            if (command->header.end[-1] == '?') {
                begin_reply();
            }
            without_parameters[i].run();
        }
        return command->error;
    }
    return SCPI_UNDEFINED_HEADER;
}

static void end_command(void) {
    scpi_command command;
    scpi_error error = line.overrun ? SCPI_INPUT_OVERRUN : SCPI_NO_ERROR;
    if (!line.overrun && scpi_parse((scpi_text){line.command, line.command + line.length}, &command)) {
        error = execute(&command);
    }
    if (error != SCPI_NO_ERROR) {
        report(error);
    }
    line.length = 0;
    line.overrun = false;
}

void controller_start(void) {
    memset(&line, 0, sizeof line);
    clear_errors();
    reset();
}

void controller_receive(char byte) {
    if (byte == ';' || byte == '\n') {
        end_command();
    } else if (line.length < COMMAND_BYTES) {
        line.command[line.length++] = byte;
    } else {
        line.overrun = true;
    }
    if (byte == '\n' && line.replied) {
        port_send('\n');
        line.replied = false;
    }
}
