package org.ringsweep.internal.support;

/** Hears how far long work has come. May be called from any thread. */
@FunctionalInterface
public interface Progress {
    Progress SILENT = (task, done, total) -> {};

    void report(String task, long done, long total);
}
