/**
 * The library: start at {@link org.ringsweep.Ringsweep}. Only this package is kept compatible; anything under
 * {@code org.ringsweep.internal} may change in any release.
 *
 * <p>The frame is right-handed with z up. Azimuth is counter-clockwise from +x and points at the source; zenith is
 * from +z. No argument may be null, and a value is null only where it is marked so.
 */
package org.ringsweep;
