/** The mock's air, antennas, shifters and receivers. All it knows of a sweep is what the boards have latched. */
package org.ringsweep.internal.mock.physics;
