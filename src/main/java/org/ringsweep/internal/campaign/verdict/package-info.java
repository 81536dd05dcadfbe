/** Holds measured paths against expected ones, and their errors against limits. */
package org.ringsweep.internal.campaign.verdict;
