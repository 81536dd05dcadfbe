/** The driver of boards that speak Ringsweep's own protocol, which docs/protocol.md sets out. */
package org.ringsweep.internal.device.scpi;
