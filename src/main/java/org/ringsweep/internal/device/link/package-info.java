/** Byte streams to boards, over TCP or a serial port, with a deadline on every wait. */
package org.ringsweep.internal.device.link;
