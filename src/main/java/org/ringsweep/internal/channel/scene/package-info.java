/** Paths that are known: what the mock plays, what a campaign expects, and how estimates compare with them. */
package org.ringsweep.internal.channel.scene;
