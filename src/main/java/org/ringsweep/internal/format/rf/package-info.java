/** What RF instruments and solvers write. */
package org.ringsweep.internal.format.rf;
