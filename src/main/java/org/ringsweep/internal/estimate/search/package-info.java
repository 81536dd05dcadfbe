/** The wideband matched filter over a grid of directions and delays. It finds where a fit should start. */
package org.ringsweep.internal.estimate.search;
