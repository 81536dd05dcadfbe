package org.ringsweep.internal.worker;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.ringsweep.InputException;
import org.ringsweep.internal.station.Analysis;

/** The newest sweeps that were estimated and not recorded, in case their responses are asked for. Sending those each time would fill a caller's memory in a night. */
public final class KeptSweeps {
    private final long mostValues;
    private final Map<String, Analysis.Analysed> byName = new LinkedHashMap<>();
    private long values;

    /** The newest is kept whatever its size. */
    KeptSweeps(long mostValues) {
        this.mostValues = mostValues;
    }

    /** Gives a name that no other worker will. */
    public String keep(Analysis.Analysed sweep) {
        values += size(sweep);
        for (Iterator<Analysis.Analysed> oldest = byName.values().iterator();
                values > mostValues && oldest.hasNext();
                oldest.remove()) {
            values -= size(oldest.next());
        }
        String name = UUID.randomUUID().toString();
        byName.put(name, sweep);
        return name;
    }

    public Analysis.Analysed get(String name) {
        return Optional.ofNullable(byName.get(name))
                .orElseThrow(
                        () -> new InputException(
                                "the responses of this sweep are no longer in memory. Ask for them sooner, or measure with record=FOLDER."));
    }

    private static long size(Analysis.Analysed sweep) {
        return (long) sweep.observation().frames().rows()
                * sweep.observation().frames().columns();
    }
}
