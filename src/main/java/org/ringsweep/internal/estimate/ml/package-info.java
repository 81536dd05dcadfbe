/** The maximum-likelihood estimator: it finds paths in what the fit leaves, and decides how many there are. */
package org.ringsweep.internal.estimate.ml;
