// The syntax of commands and replies. It knows no command.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    SCPI_NO_ERROR,
    SCPI_DATA_TYPE,
    SCPI_PARAMETER_NOT_ALLOWED,
    SCPI_MISSING_PARAMETER,
    SCPI_UNDEFINED_HEADER,
    SCPI_SETTINGS_CONFLICT,
    SCPI_OUT_OF_RANGE,
    SCPI_CORRUPT,
    SCPI_HARDWARE_MISSING,
    SCPI_QUEUE_OVERFLOW,
    SCPI_INPUT_OVERRUN
} scpi_error;

// A run of characters, with no NUL to end it.
typedef struct {
    const char *start;
    const char *end;
} scpi_text;

// One command, whose parameters are read from left to right. The first error stays, and later reads give 0.
typedef struct {
    scpi_text header;
    scpi_text rest;
    bool has_more;
    scpi_error error;
} scpi_command;

// Returns false if the text is blank.
bool scpi_parse(scpi_text text, scpi_command *command);

// In the form "TABLe:CLEar", the lower-case end of each word may be left out, but only as a whole.
bool scpi_matches(scpi_text header, const char *form);

uint32_t scpi_number(scpi_command *command, uint32_t most);
bool scpi_on_or_off(scpi_command *command);

// Returns whether every parameter has been read without an error, so that the command may act.
bool scpi_complete(scpi_command *command);

void scpi_send_text(const char *text);
void scpi_send_number(uint32_t number);
void scpi_send_error(scpi_error error);
