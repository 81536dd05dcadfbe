package org.ringsweep.internal.estimate.search;

import org.ringsweep.internal.channel.Ray;

/** A maximum of the matched filter, with the energy that it takes from the frames. */
public record Peak(Ray ray, double energy) {}
