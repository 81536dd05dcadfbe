/** Runs campaigns: many sweeps over a grid of settings, each made durable as it is taken. See docs/campaigns.md. */
package org.ringsweep.internal.campaign;
