package org.ringsweep.internal.campaign.plan;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.calibration.Calibrator;
import org.ringsweep.internal.campaign.verdict.Limits;
import org.ringsweep.internal.campaign.verdict.Quantity;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.device.rotctld.TurntableSettings;
import org.ringsweep.internal.format.text.SceneFile;
import org.ringsweep.internal.format.text.TextFile;
import org.ringsweep.internal.format.text.TomlTable;
import org.ringsweep.internal.station.Analysis;
import org.ringsweep.internal.sweep.Planner;

/**
 * Everything that a plan file says, with the files that it names read in.
 *
 * @param source the file, for messages
 * @param interval the least time from the start of one point to that of the next
 * @param reconnect for how long a lost device is tried again
 * @param mock whether every device is swapped for a mock
 */
public record Plan(
        String source,
        String text,
        String name,
        Bench bench,
        Analysis analysis,
        Grid grid,
        boolean keepIq,
        Duration interval,
        Duration reconnect,
        TurntableSettings turntable,
        Recalibration calibration,
        Expectation expected,
        Limits limits,
        Rehearsal rehearsal,
        boolean mock) {
    private static final int VERSION = 1;
    private static final double DAY_SECONDS = 86_400;

    public static Plan read(Path file, boolean mock) {
        String text = TextFile.read(file);
        TomlTable top = TomlTable.parse(text, file.toString(), file.resolveSibling(""));
        if (top.keys().isEmpty()) {
            throw top.problem("the plan is empty; testbench/campaigns has examples");
        }
        if (top.integer("version", 1, Integer.MAX_VALUE, VERSION) > VERSION) {
            throw top.problem("version", "is newer than this Ringsweep reads; update Ringsweep");
        }
        if (top.has("array")) {
            throw top.problem(
                    "is a bench, not a plan. A plan names its bench with bench = \"FILE\"; testbench/campaigns has examples");
        }
        top.allow(
                "version",
                "name",
                "bench",
                "keep_iq",
                "interval_s",
                "reconnect_s",
                "axes",
                "estimate",
                "turntable",
                "calibration",
                "expected",
                "limits",
                "mock");
        Grid grid = Grid.read(top.table("axes"));
        Bench bench = top.optionalPath("bench").map(BenchFile::read).orElseGet(BenchFile::builtIn);
        TurntableSettings turntable = top.has("turntable")
                ? TurntableSettings.read(top.table("turntable"))
                : bench.calibration().turntable();
        boolean movedByHand =
                bench.calibration().places().size() > 1 && !turntable.hasAddress() && !grid.has(Axis.TURNTABLE_DEG);
        Plan plan = new Plan(
                file.toString(),
                text,
                top.string("name", "Campaign"),
                bench,
                analysis(top.table("estimate")),
                grid,
                top.bool("keep_iq", true),
                top.seconds("interval_s", DAY_SECONDS, 0),
                top.seconds("reconnect_s", DAY_SECONDS, 10),
                turntable,
                Recalibration.read(top.table("calibration"), movedByHand || grid.has(Axis.POSITION)),
                Expectation.read(top.table("expected"), grid.length(Axis.POSITION), bench.band()),
                Limits.read(top.table("limits")),
                Rehearsal.read(top.table("mock"), top.table("axes")),
                mock);
        plan.check(top);
        return plan;
    }

    /** Whether the array is turned: from point to point, or by a turntable to calibrate it from several sides. */
    public boolean turns() {
        return grid.has(Axis.TURNTABLE_DEG)
                || (turntable.hasAddress()
                        && calibration.everyPoints() > 0
                        && bench.calibration().places().size() > 1);
    }

    /** The bench at each centre frequency. */
    public Stream<Bench> benches() {
        return grid.has(Axis.CENTER_HZ)
                ? grid.values(Axis.CENTER_HZ).stream().map(hz -> bench.centredOn((Double) hz))
                : Stream.of(bench);
    }

    /** What the mock plays at a point, once its turntable has really turned so far. */
    public Conditions conditions(Point point, double turnDeg) {
        return new Conditions(
                played(point).seenAfterTurning(turnDeg + rehearsal.mountErrorDeg()),
                point.setting(Axis.SNR_DB).orElse(rehearsal.snrDb()),
                rehearsal.seedOf(point.number()));
    }

    /** The noise of the mock while it is calibrated before a point. */
    public Conditions calibrationConditions(Point point) {
        return Conditions.usual(bench.band(), rehearsal.seedOf(-calibration.firstOfBlock(point)));
    }

    /** The paths that should be found at a point; none where nothing is known. */
    public Scene expectedAt(Point point, double turnDeg) {
        Scene all = expected.at(point).orElseGet(() -> mock ? played(point) : new Scene(List.of()));
        double weakestDb = all.strongestDb() - expected.withinDb();
        return new Scene(all.paths().stream()
                        .filter(path -> path.powerDb() >= weakestDb)
                        .toList())
                .seenAfterTurning(turnDeg);
    }

    /** A file that is named many times is read once. */
    static List<Scene> readScenes(List<Path> files) {
        Map<Path, Scene> read = new HashMap<>();
        return files.stream()
                .map(file -> read.computeIfAbsent(file, SceneFile::read))
                .toList();
    }

    private Scene played(Point point) {
        return rehearsal.scenes().isEmpty()
                ? expected.at(point).orElseGet(() -> Conditions.defaultScene(bench.band()))
                : rehearsal.scenes().get(point.index(Axis.SCENE));
    }

    private static Analysis analysis(TomlTable table) {
        table.allow("method", "paths");
        return new Analysis(table.choice("method", Analysis.DEFAULT.method()), table.optionalInteger("paths", 1, 64));
    }

    /** What would otherwise show only after hours of measuring. */
    private void check(TomlTable top) {
        if (!mock && bench.devices().isEmpty()) {
            throw top.problem(
                    "its bench names no devices. Give one that does, or pass --mock to simulate the campaign");
        }
        for (Axis axis : List.of(Axis.SNR_DB, Axis.SCENE)) {
            if (!mock && grid.has(axis)) {
                throw top.table("axes").problem(axis.key(), "says what a mock plays. Leave it out, or pass --mock");
            }
        }
        if (!mock && !limits.isEmpty() && expected.scenes().isEmpty()) {
            throw top.problem("[limits] need [expected] to say where the source is");
        }
        if (limits.bind(Quantity.DELAY) && !(bench.band().tellsDelay() && expected.knowsDelay())) {
            throw top.problem("[limits] on delay need "
                    + (expected.knowsDelay() ? "more than one subcarrier" : "[expected] delay_ns"));
        }
        List<ScenePath> known = expected.scenes().stream()
                .flatMap(scene -> scene.paths().stream())
                .toList();
        if (!known.isEmpty()
                && limits.bind(Quantity.DISTANCE)
                && known.stream().allMatch(path -> path.distanceM() == null)) {
            throw top.problem("[limits] on distance need [expected] distance_m");
        }
        if (limits.bind(Quantity.SLANT)
                && !(bench.manifold().tellsPolarisation()
                        && (known.isEmpty() || known.stream().anyMatch(path -> path.slantDeg() != null)))) {
            throw top.problem("[limits] on slant need [expected] slant_deg, and elements that differ in polarisation");
        }
        benches().forEach(Planner::checkSize);
        if (calibration.everyPoints() > 0) {
            benches().forEach(Calibrator::check);
        }
    }
}
