/** The least errors that any estimator can have on a known scene. */
package org.ringsweep.internal.estimate.bound;
