/** The exact wideband signal model and its least-squares fit, for any geometry and any weights. */
package org.ringsweep.internal.estimate.model;
