/** What the array hears: paths, and the observation that they make. */
package org.ringsweep.internal.channel;
