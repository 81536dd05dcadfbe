/** NumPy's and MATLAB's arrays. */
package org.ringsweep.internal.format.array;
