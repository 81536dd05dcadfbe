/** Small things that every package may use and that know nothing of the others. */
package org.ringsweep.internal.support;
