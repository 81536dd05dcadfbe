/** The OFDM sounding signal, and the way from its samples to frequency responses. See docs/method.md. */
package org.ringsweep.internal.waveform;
