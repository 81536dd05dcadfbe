/** A turntable behind Hamlib's rotctld. */
package org.ringsweep.internal.device.rotctld;
