/** From sampled patterns to smooth ones: their phase origin, their interpolation and its error. */
package org.ringsweep.internal.antenna.table;
