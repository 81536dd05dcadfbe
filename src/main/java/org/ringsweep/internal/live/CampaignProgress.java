package org.ringsweep.internal.live;

import org.jspecify.annotations.Nullable;

/**
 * How far a campaign has come.
 *
 * @param done points
 * @param secondsLeft null until it can be told
 * @param note what is going on, or what the operator is asked to do; may be empty
 */
public record CampaignProgress(
        String name, long done, long total, @Nullable Double secondsLeft, String note) {}
