/** Radios through libSoapySDR 0.8, which is loaded only when a bench file names one. */
package org.ringsweep.internal.device.soapy;
