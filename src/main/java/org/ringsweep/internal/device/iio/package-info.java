/** Boards of Analog Devices ADAR1000 chips, through the text protocol of libiio's daemon, iiod. */
package org.ringsweep.internal.device.iio;
