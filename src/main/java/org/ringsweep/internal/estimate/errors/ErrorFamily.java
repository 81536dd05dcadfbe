package org.ringsweep.internal.estimate.errors;

import java.util.Locale;
import org.ringsweep.internal.estimate.model.Distortion;

/** The kinds of array error that are estimated. A result names each by its {@link #key}. */
public enum ErrorFamily {
    /** A complex gain for each element. */
    ELEMENT_GAIN(Distortion.Layer.ELEMENT),
    /** A slope over the band for each element, as from unequal cables. */
    ELEMENT_DELAY(Distortion.Layer.ELEMENT_SLOPE),
    /** A complex gain for each ring, or for the elements of each RF chain. */
    RING_GAIN(Distortion.Layer.ELEMENT),
    /** A gain that varies smoothly round the rings, or across the array. */
    SMOOTH_GAIN(Distortion.Layer.ELEMENT),
    /** What else the elements of each column of a cylinder share. */
    COLUMN_GAIN(Distortion.Layer.ELEMENT),
    COUPLING(Distortion.Layer.COUPLING),
    RADIUS(Distortion.Layer.GEOMETRY),
    RING_SPACING(Distortion.Layer.GEOMETRY),
    /** Rings that are ellipses. */
    OVALITY(Distortion.Layer.GEOMETRY),
    /** Rings that are off the axis, over the radius. */
    RING_OFFSET(Distortion.Layer.GEOMETRY),
    BEAM_SQUINT(Distortion.Layer.GEOMETRY),
    /** A complex gain for each step of the sweep. */
    STEP_GAIN(Distortion.Layer.ROW),
    /** Shared by all rows. */
    FREQUENCY_RESPONSE(Distortion.Layer.SUBCARRIER);

    private final Distortion.Layer layer;

    ErrorFamily(Distortion.Layer layer) {
        this.layer = layer;
    }

    public Distortion.Layer layer() {
        return layer;
    }

    /** Whether it is a linear map of the positions. Other directions mimic most of such an error, and other families much of the rest. */
    public boolean isStrain() {
        return this == RADIUS || this == RING_SPACING || this == OVALITY;
    }

    /** Whether it displaces the elements. */
    public boolean isOfGeometry() {
        return isStrain() || this == RING_OFFSET;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
