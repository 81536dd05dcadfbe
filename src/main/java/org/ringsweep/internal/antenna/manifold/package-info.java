/** The array manifold: the steering vector of any wave, with its derivatives. All that steers does so through it. */
package org.ringsweep.internal.antenna.manifold;
