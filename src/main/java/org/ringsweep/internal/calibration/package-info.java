/** Measuring how a unit differs from its drawing, and keeping that. See docs/calibration.md. */
package org.ringsweep.internal.calibration;
