/** Antenna patterns: the manifold file, and the far fields of solvers and chambers. */
package org.ringsweep.internal.format.pattern;
