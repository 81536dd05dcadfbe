#include "scpi.h"

#include "controller.h"

enum { MOST_DIGITS = 10 };

static bool is_blank(char c) {
    return (unsigned char)c <= ' ';
}

static bool is_lower(char c) {
    return c >= 'a' && c <= 'z';
}

static bool same_letter(char typed, char wanted) {
    return (is_lower(typed) ? typed - 'a' + 'A' : typed) == (is_lower(wanted) ? wanted - 'a' + 'A' : wanted);
}

static scpi_text trim(scpi_text text) {
    while (text.start < text.end && is_blank(*text.start)) {
        text.start++;
    }
    while (text.start < text.end && is_blank(text.end[-1])) {
        text.end--;
    }
    return text;
}

bool scpi_parse(scpi_text text, scpi_command *command) {
    text = trim(text);
    if (text.start == text.end) {
        return false;
    }
    const char *start = *text.start == ':' ? text.start + 1 : text.start;
    const char *end = start;
    while (end < text.end && !is_blank(*end)) {
        end++;
    }
    *command = (scpi_command){{start, end}, {end, text.end}, end < text.end, SCPI_NO_ERROR};
    return true;
}

bool scpi_matches(scpi_text header, const char *form) {
    const char *typed = header.start;
    while (*form != '\0') {
        const bool agrees = typed < header.end && same_letter(*typed, *form);
        if (agrees) {
            typed++;
            form++;
        } else if (is_lower(*form) && !is_lower(form[-1])) {
            while (is_lower(*form)) {
                form++;
            }
        } else {
            return false;
        }
    }
    return typed == header.end;
}

static void fail(scpi_command *command, scpi_error error) {
    if (command->error == SCPI_NO_ERROR) {
        command->error = error;
    }
}

static scpi_text next_word(scpi_command *command) {
    scpi_text word = {command->rest.start, command->rest.start};
    while (word.end < command->rest.end && *word.end != ',') {
        word.end++;
    }
    command->has_more = word.end < command->rest.end;
    command->rest.start = command->has_more ? word.end + 1 : word.end;
    word = trim(word);
    if (word.start == word.end) {
        fail(command, SCPI_MISSING_PARAMETER);
    }
    return word;
}

uint32_t scpi_number(scpi_command *command, uint32_t most) {
    const scpi_text word = next_word(command);
    uint32_t number = 0;
    bool too_large = word.end - word.start > MOST_DIGITS;
    for (const char *c = word.start; c < word.end; c++) {
        if (*c < '0' || *c > '9') {
            fail(command, SCPI_DATA_TYPE);
            break;
        }
        const uint32_t tens = number * 10;
        too_large = too_large || number > UINT32_MAX / 10;
        number = tens + (uint32_t)(*c - '0');
        too_large = too_large || number < tens;
    }
    if (too_large || number > most) {
        fail(command, SCPI_OUT_OF_RANGE);
    }
    return command->error == SCPI_NO_ERROR ? number : 0;
}

bool scpi_on_or_off(scpi_command *command) {
    const scpi_text word = next_word(command);
    const bool on = scpi_matches(word, "ON") || scpi_matches(word, "1");
    if (!on && !scpi_matches(word, "OFF") && !scpi_matches(word, "0")) {
        fail(command, SCPI_DATA_TYPE);
    }
    return on;
}

bool scpi_complete(scpi_command *command) {
    if (command->has_more) {
        fail(command, SCPI_PARAMETER_NOT_ALLOWED);
    }
    return command->error == SCPI_NO_ERROR;
}

void scpi_send_text(const char *text) {
    while (*text != '\0') {
        port_send(*text++);
    }
}

void scpi_send_number(uint32_t number) {
    char digits[MOST_DIGITS + 1];
    char *first = &digits[MOST_DIGITS];
    *first = '\0';
    do {
        *--first = (char)('0' + number % 10);
        number /= 10;
    } while (number != 0);
    scpi_send_text(first);
}

void scpi_send_error(scpi_error error) {
    static const char *const replies[] = {
        [SCPI_NO_ERROR] = "0,\"No error\"",
        [SCPI_DATA_TYPE] = "-104,\"Data type error\"",
        [SCPI_PARAMETER_NOT_ALLOWED] = "-108,\"Parameter not allowed\"",
        [SCPI_MISSING_PARAMETER] = "-109,\"Missing parameter\"",
        [SCPI_UNDEFINED_HEADER] = "-113,\"Undefined header\"",
        [SCPI_SETTINGS_CONFLICT] = "-221,\"Settings conflict\"",
        [SCPI_OUT_OF_RANGE] = "-222,\"Data out of range\"",
        [SCPI_CORRUPT] = "-230,\"Data corrupt or stale\"",
        [SCPI_HARDWARE_MISSING] = "-241,\"Hardware missing\"",
        [SCPI_QUEUE_OVERFLOW] = "-350,\"Queue overflow\"",
        [SCPI_INPUT_OVERRUN] = "-363,\"Input buffer overrun\"",
    };
    scpi_send_text(replies[error]);
}
