/** The array: where its elements are, what each hears, and how they are combined. */
package org.ringsweep.internal.antenna;
