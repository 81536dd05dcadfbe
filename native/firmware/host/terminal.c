// The firmware's core on standard input and output, with no chips behind it.
#include "controller.h"

#include <stdio.h>

void port_send(char byte) {
    putchar(byte);
    if (byte == '\n') {
        fflush(stdout);
    }
}

void port_drive(const uint8_t codes[PROFILE_CHANNELS]) {
    (void)codes;
}

void port_route_calibration(bool on) {
    (void)on;
}

int main(void) {
    controller_start();
    for (int byte = getchar(); byte != EOF; byte = getchar()) {
        controller_receive((char)byte);
    }
    return 0;
}
