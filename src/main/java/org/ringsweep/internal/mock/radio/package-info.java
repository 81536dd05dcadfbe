/** The mock radio: its stream with faults, read in this process or served to the SoapySDR module in native/. */
package org.ringsweep.internal.mock.radio;
