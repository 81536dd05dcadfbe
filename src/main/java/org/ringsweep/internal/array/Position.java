package org.ringsweep.internal.array;

/** A point in the array's right-handed frame, z up. */
public record Position(double xMetres, double yMetres, double zMetres) {}
