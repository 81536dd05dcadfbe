/** The loop that sweeps a bench without end, and the page and routes that show it. */
package org.ringsweep.internal.live;
