package org.ringsweep.internal.worker;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.Result;
import org.ringsweep.internal.antenna.PatternTable;
import org.ringsweep.internal.antenna.Survey;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.campaign.store.Header;
import org.ringsweep.internal.campaign.verdict.Verdict;
import org.ringsweep.internal.estimate.Spectrum;
import org.ringsweep.internal.format.array.MemoryArray;
import org.ringsweep.internal.recording.Measurement;
import org.ringsweep.internal.report.Outputs;
import org.ringsweep.internal.report.ResponseExport;
import org.ringsweep.internal.response.Responses;
import org.ringsweep.internal.station.Analysis;
import org.ringsweep.internal.station.Caveats;
import org.ringsweep.internal.station.Explanation;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.sweep.BeamSweep;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** What the Python package is sent of each thing. Its dataclasses have these names. */
public final class Replies {
    private Replies() {}

    /** With the responses, their model and the picture of them only if they are asked for, since those cost as much as the estimate. */
    public static Message of(Analysis.Analysed analysed, boolean explained) {
        Message reply = Message.empty().put("result", analysed.result());
        Explanation explanation = analysed.explanation();
        if (explained) {
            reply.put("spectrum", Spectrum.of(analysed.observation()));
            if (explanation != null) {
                explanation.arrays().forEach(reply::array);
            }
        }
        return reply;
    }

    public static Message of(Measurement measurement) {
        ResponseExport export = new ResponseExport(measurement);
        return warned(measurement, export.warnings())
                .put("facts", export.facts())
                .array("responses", export.responses())
                .array("weights", export.denseWeights());
    }

    /** Of a sweep of one beam. */
    public static Message of(Measurement measurement, BeamSweep beam) {
        Responses.Means heard = new Responses(measurement.sweep()).means();
        ComplexMatrix formed = beam.formed(heard.chains());
        return warned(
                        measurement,
                        Stream.concat(Caveats.of(measurement).stream(), heard.warnings().stream())
                                .toList())
                .put("noise_power", heard.noise() > 0 ? heard.noise() * beam.noiseGain() : null)
                .array("response", MemoryArray.of(formed.re(0), formed.im(0), formed.columns()));
    }

    private static Message warned(Measurement measurement, List<Warning> warnings) {
        return Message.empty()
                .put("frequency_hz", measurement.sweep().bench().band().frequenciesHz())
                .put("mock", measurement.sweep().hardware().anyMock())
                .put("taken_at", measurement.takenAt().toString())
                .put("warnings", warnings.stream().map(Warning::text).toList())
                .put(
                        "warning_codes",
                        warnings.stream().map(warning -> warning.code().label()).toList());
    }

    public static Message of(PatternTable table) {
        float[] values = table.values();
        int[] shape = {
            table.elements(),
            table.polarisations(),
            table.zenithsDeg().length,
            table.azimuthsDeg().length,
            table.frequenciesHz().length
        };

        Survey survey = table.survey();
        return Message.empty()
                .put("zenith_deg", table.zenithsDeg())
                .put("azimuth_deg", table.azimuthsDeg())
                .put("frequency_hz", table.frequenciesHz())
                .put("error_db", survey == null ? null : 10 * Math.log10(survey.error()))
                .put("mock", survey != null && survey.mock())
                .array(
                        "response",
                        new MemoryArray(
                                IntStream.range(0, values.length)
                                        .mapToDouble(i -> values[i])
                                        .toArray(),
                                shape));
    }

    /** A line of a campaign's journal. Its files are null where it kept none. */
    private record StoredPoint(
            int number,
            Map<String, Object> axes,
            String time,
            double turnDeg,
            Result result,
            @Nullable String recordingFolder,
            @Nullable String responsesFile) {}

    public static Message of(CampaignFolder folder) {
        Header header = folder.header();
        Verdict verdict = Outputs.verdict(folder);
        return Message.empty()
                .put("name", header.name())
                .put("measure", Text.kebab(header.measure()))
                .put("planned_points", header.points())
                .put("verdict", verdict.outcome().word())
                .put("summary", verdict.summary())
                .put("causes", verdict.causes())
                .put(
                        "points",
                        folder.journal()
                                .points()
                                .map(point -> new StoredPoint(
                                        point.number(),
                                        point.circumstances().axes(),
                                        point.circumstances().time(),
                                        point.circumstances().turnDeg(),
                                        point.result(),
                                        header.keepIq()
                                                ? folder.recording(point.number())
                                                        .toString()
                                                : null,
                                        point.responses() == null
                                                ? null
                                                : folder.responses(point.number())
                                                        .toString()))
                                .toList());
    }
}
