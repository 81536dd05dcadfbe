/** Campaign plans: what to measure, what to expect, and what counts as passing. */
package org.ringsweep.internal.campaign.plan;
