/** From the IQ of a sweep to what an estimator takes: synchronised, aligned, joined and with its true weights. */
package org.ringsweep.internal.response;
