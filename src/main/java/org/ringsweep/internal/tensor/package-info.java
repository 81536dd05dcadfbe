/** Complex linear algebra. It knows nothing of arrays, devices or files. */
package org.ringsweep.internal.tensor;
