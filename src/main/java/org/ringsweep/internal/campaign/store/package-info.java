/** The folder of a campaign, in which a killed process loses no more than the points in hand. */
package org.ringsweep.internal.campaign.store;
