package org.ringsweep.internal.campaign;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.Result;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.campaign.store.ChainHealth;
import org.ringsweep.internal.campaign.store.Circumstances;
import org.ringsweep.internal.campaign.store.KeptResponses;
import org.ringsweep.internal.campaign.store.PointRecord;
import org.ringsweep.internal.format.array.NpzWriter;
import org.ringsweep.internal.format.storage.Checksums;
import org.ringsweep.internal.recording.Measurement;
import org.ringsweep.internal.recording.Recorder;
import org.ringsweep.internal.response.Reception;
import org.ringsweep.internal.station.Analysis;
import org.ringsweep.internal.station.Caveats;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.sweep.Sweep;

/** A point that keeps responses in place of paths. */
record ChamberPoint(Circumstances circumstances, Measurement measurement, List<Warning> warnings) {
    /** Its file is complete on disk before the journal names it. */
    Procedure.Done keep(
            CampaignFolder folder,
            NpzWriter responses,
            double power,
            double noise,
            KeptResponses.@Nullable ShifterPowers shifters) {
        Path file = folder.newResponses(circumstances.point());
        responses.write(file);
        if (folder.header().keepIq()) {
            Recorder.seal(folder.recording(circumstances.point()), null);
        }
        Sweep sweep = measurement.sweep();
        Band band = sweep.bench().band();
        List<Warning> all = Stream.of(
                        Warning.Code.CALIBRATION.says(
                                measurement.calibration() == null
                                        ? List.of()
                                        : measurement.calibration().warnings()),
                        Caveats.of(sweep),
                        warnings)
                .flatMap(List::stream)
                .toList();
        Result result = PointAnalysis.noted(
                circumstances,
                new Result(
                        "",
                        Text.kebab(folder.header().measure()),
                        sweep.hardware().anyMock(),
                        0,
                        0,
                        all.stream().map(Warning::text).toList(),
                        List.of(),
                        band.tellsDelay() ? band.delayRangeNs() : null,
                        false,
                        all.stream().map(warning -> warning.code().label()).toList(),
                        null,
                        null));
        KeptResponses kept =
                new KeptResponses(Checksums.of(file), 10 * Math.log10(power + Double.MIN_NORMAL), noise, shifters);
        return new Procedure.Done(
                new PointRecord(circumstances, result, List.of(), ChainHealth.of(sweep), new double[0], kept),
                measurement,
                () -> new Analysis.Analysed(result, Reception.of(sweep).observation(measurement.corrections()), null));
    }
}
