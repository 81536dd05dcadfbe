/** The mock bench: boards that are real servers on loopback, and a radio, in front of the mock's physics. */
package org.ringsweep.internal.mock;
