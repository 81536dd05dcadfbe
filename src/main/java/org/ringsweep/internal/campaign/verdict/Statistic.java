package org.ringsweep.internal.campaign.verdict;

import org.ringsweep.internal.support.Text;

/** A summary of errors that a limit can bind. */
public enum Statistic {
    BIAS("bias"),
    RMS("RMS error"),
    WORST("worst error");

    private final String title;

    Statistic(String title) {
        this.title = title;
    }

    /** Such as {@code azimuth_rms_deg}. */
    String key(Quantity quantity) {
        return Text.kebab(quantity) + "_" + Text.kebab(this) + "_" + quantity.unit();
    }

    String title(Quantity quantity) {
        return quantity.title() + " " + title;
    }
}
