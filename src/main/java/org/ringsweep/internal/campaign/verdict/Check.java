package org.ringsweep.internal.campaign.verdict;

/**
 * One limit, held against what was measured.
 *
 * @param key as in the plan
 * @param used the share of the allowance that is used up; above 1 the limit is missed
 */
public record Check(String key, String title, String measured, String limit, double used, boolean passed) {}
