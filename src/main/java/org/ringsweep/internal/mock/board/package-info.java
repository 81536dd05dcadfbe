/** Mock boards: what they answer, what they drive, the faults they act out, and the servers they sit behind. */
package org.ringsweep.internal.mock.board;
