/** A bench as its file describes it. See docs/bench.md. */
package org.ringsweep.internal.bench;
