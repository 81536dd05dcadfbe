/** What to latch at each step, and taking those steps on boards and a radio. */
package org.ringsweep.internal.sweep;
