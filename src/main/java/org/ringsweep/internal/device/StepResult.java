package org.ringsweep.internal.device;

import java.util.List;

/**
 * The samples of one step, which have passed every check.
 *
 * @param notes why it had to be taken again, if it had
 */
public record StepResult(int state, Iq iq, List<String> notes) {}
