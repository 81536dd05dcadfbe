/** Reads results and residuals for signs of trouble. It never changes a fit. */
package org.ringsweep.internal.estimate.diagnosis;
