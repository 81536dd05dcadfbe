// The board's side of docs/protocol.md, in portable C without a heap. A port calls the controller_ functions and
// provides the port_ ones.
#pragma once

#include "profile.h"

#include <stdbool.h>
#include <stdint.h>

// How many bytes a port has to be able to keep while the controller is busy.
#define CONTROLLER_INPUT_BYTES 127

// Once, at power-up. Drives every code to 0.
void controller_start(void);

// For each byte that arrives. It may reply and drive the chips before it returns.
void controller_receive(char byte);

void port_send(char byte);

// Returns when every chip has latched its code.
void port_drive(const uint8_t codes[PROFILE_CHANNELS]);

void port_route_calibration(bool on);
