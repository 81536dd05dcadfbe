/** The whole chain put together: opening a bench, measuring on it, and estimating what was measured. */
package org.ringsweep.internal.station;
