/** The paper's tensor method and those that it is compared with. They work on the Q-DFT modes of a cylinder. */
package org.ringsweep.internal.estimate.subspace;
