/** A simulated turntable that speaks rotctld's protocol. */
package org.ringsweep.internal.mock.turntable;
