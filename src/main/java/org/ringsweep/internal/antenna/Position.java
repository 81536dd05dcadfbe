package org.ringsweep.internal.antenna;

/** A point in the array's right-handed frame, z up. */
public record Position(double xMetres, double yMetres, double zMetres) {}
