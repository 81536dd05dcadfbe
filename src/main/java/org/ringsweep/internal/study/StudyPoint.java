package org.ringsweep.internal.study;

/**
 * One setting of a study.
 *
 * @param x where it lies on its figure's axis
 * @param paths in each scene; the first two are coherent
 */
public record StudyPoint(double x, Synthesis bench, int paths, double snrDb) {
    static final int FRAMES = 20;
}
