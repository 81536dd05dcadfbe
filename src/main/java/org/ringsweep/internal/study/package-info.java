/** Monte Carlo studies of the estimators on synthetic frequency responses, beside the Cramér-Rao bound. */
package org.ringsweep.internal.study;
