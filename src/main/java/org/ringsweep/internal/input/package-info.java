/** Turns the files that users measured by other means into observations, checked against the bench. */
package org.ringsweep.internal.input;
