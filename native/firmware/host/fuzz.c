// Usage: firmware-fuzz CASES SEED
// Feeds the core sessions with random damage, under the address and undefined-behaviour sanitizers. Whatever came, it
// must send only printable text, answer the next line, and report the codes that it really drives.
#include "controller.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 1 << 14, MOST_EDITS = 8, LONGEST_RUN = 300 };

static const char *const fragments[] = {
    "*IDN?\n",     "*RST\n",
    "*CLS;",       "*OPC?",
    "SYST:ERR?\n", "system:capability?",
    "SYST:ECHO? ", ":TABLe:CHECksum?",
    "TABL:CLE\n",  "TABL:STAT ",
    "TABL:COMM ",  "LATC ",
    "LATC?;",      "LATCh:CODes?",
    "ROUT:CAL ",   "ROUT:CAL?",
    "ON",          "OFF",
    "0",           "255",
    "256",         "65536",
    "4294967295",  "4294967296",
    "99999999999", "-1",
    ",",           ";",
    ":",           "?",
    " ",           "\r\n",
};

static uint64_t state;
static char input[MOST_BYTES];
static size_t length;
static char output[MOST_BYTES];
static size_t sent;
static uint8_t driven[PROFILE_CHANNELS];
static unsigned long latches;

static size_t below(size_t limit) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(state >> 33) % limit;
}

static void require(bool holds, const char *rule) {
    if (!holds) {
        fprintf(stderr, "firmware-fuzz: %s, after this input:\n", rule);
        fwrite(input, 1, length, stderr);
        exit(1);
    }
}

void port_send(char byte) {
    require(byte == '\n' || (byte >= ' ' && byte <= '~'), "a reply is not printable");
    output[sent++ % (MOST_BYTES - 1)] = byte;
}

void port_drive(const uint8_t codes[PROFILE_CHANNELS]) {
    memcpy(driven, codes, sizeof driven);
    latches += codes[0] != 0;
}

void port_route_calibration(bool on) {
    (void)on;
}

static void insert(size_t at, const char *text, size_t count) {
    if (length + count <= MOST_BYTES) {
        memmove(input + at + count, input + at, length - at);
        memcpy(input + at, text, count);
        length += count;
    }
}

static void append(const char *form, unsigned long number) {
    char text[64];
    insert(length, text, (size_t)snprintf(text, sizeof text, form, number));
}

// A sound upload and latch, now and then of one state more than fits. Chance alone would never find the checksum.
static void write_session(void) {
    const size_t states = below(20) == 0 ? PROFILE_TABLE_STATES + below(2) : 1 + below(3);
    uint32_t crc = UINT32_MAX;
    length = 0;
    insert(0, "TABL:CLE", 8);
    for (size_t row = 0; row < states; row++) {
        append("\nTABL:STAT %lu", row);
        for (size_t channel = 0; channel < PROFILE_CHANNELS; channel++) {
            const uint32_t code = (uint32_t)below(1U << PROFILE_BITS);
            append(",%lu", code);
            crc ^= code << 8;
            for (int bit = 0; bit < 16; bit++) {
                crc = crc >> 1 ^ (crc & 1) * 0xEDB88320;
            }
        }
    }
    append("\nTABL:COMM %lu", states);
    append(",%lu", (uint32_t)~crc);
    append(";LATC %lu\n", below(states + 1));
}

static void damage(void) {
    const size_t at = below(length + 1);
    const char *fragment = fragments[below(sizeof fragments / sizeof fragments[0])];
    const char byte = (char)below(256);
    const size_t cut = below(length - at + 1) % 16;
    switch (below(5)) {
    case 0:
        insert(at, &byte, 1);
        break;
    case 1:
        memmove(input + at, input + at + cut, length - at - cut);
        length -= cut;
        break;
    case 2:
        for (size_t run = below(LONGEST_RUN); run > 0; run--) {
            insert(at, fragment, 1);
        }
        break;
    default:
        insert(below(2) == 0 ? at : length, fragment, strlen(fragment));
    }
}

static void feed(const char *text, size_t count) {
    for (size_t i = 0; i < count; i++) {
        controller_receive(text[i]);
    }
}

static void check_codes(void) {
    char expected[4 * PROFILE_CHANNELS + 1];
    char *end = expected;
    for (size_t channel = 0; channel < PROFILE_CHANNELS; channel++) {
        end += sprintf(end, "%d%c", driven[channel], channel + 1 < PROFILE_CHANNELS ? ',' : '\n');
    }
    sent = 0;
    feed("LATC:COD?\n", 10);
    output[sent] = '\0';
    require(strcmp(output, expected) == 0, "the codes that it reports are not those that it drives");
}

int main(int count, char **arguments) {
    if (count != 3) {
        fputs("Usage: firmware-fuzz CASES SEED\n", stderr);
        return 2;
    }
    const unsigned long cases = strtoul(arguments[1], NULL, 10);
    state = strtoull(arguments[2], NULL, 10);
    controller_start();
    for (unsigned long done = 0; done < cases; done++) {
        write_session();
        for (size_t edits = below(MOST_EDITS); edits > 0; edits--) {
            damage();
        }
        feed(input, length);
        controller_receive('\n');
        check_codes();
    }
    printf("firmware: %lu cases, %lu latches, no failure\n", cases, latches);
    return 0;
}
