package org.ringsweep.internal.campaign;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.calibration.Calibration;
import org.ringsweep.internal.campaign.plan.Axis;
import org.ringsweep.internal.campaign.plan.Plan;
import org.ringsweep.internal.campaign.plan.Point;
import org.ringsweep.internal.campaign.plan.Recalibration;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.campaign.store.Circumstances;
import org.ringsweep.internal.campaign.store.Start;
import org.ringsweep.internal.campaign.verdict.Figures;
import org.ringsweep.internal.device.Closer;
import org.ringsweep.internal.device.Rig;
import org.ringsweep.internal.device.rotctld.Turntable;
import org.ringsweep.internal.device.rotctld.TurntableSettings;
import org.ringsweep.internal.format.text.Spelling;
import org.ringsweep.internal.mock.physics.MockAir;
import org.ringsweep.internal.mock.turntable.MockTurntable;
import org.ringsweep.internal.recording.Measurement;
import org.ringsweep.internal.station.Operator;
import org.ringsweep.internal.station.SourceMover;
import org.ringsweep.internal.station.Station;
import org.ringsweep.internal.support.Progress;
import org.ringsweep.internal.support.Version;

/** The open devices of a campaign, and the steps that bring them to a point. It takes nothing for granted at first. */
final class Stage implements AutoCloseable {
    /** A sweep that waits to be estimated. */
    record Capture(Circumstances circumstances, Measurement measurement) {}

    private final Plan plan;
    private final Operator operator;
    private final Closer closer;
    private final Station station;
    private @Nullable Turntable turntable;
    private @Nullable MockTurntable mockTurntable;
    private @Nullable String position;
    private @Nullable String calibrationName;
    private double wantedTurnDeg = Double.NaN;
    private double turnDeg;

    Stage(Plan plan, Operator operator) {
        this.plan = plan;
        this.operator = operator;
        try (Closer opened = new Closer()) {
            station = opened.add(
                    plan.mock()
                            ? Station.openMock(
                                    plan.bench(), plan.conditions(plan.grid().point(1), 0))
                            : Station.open(plan.bench()));
            checkGivenCalibrations();
            TurntableSettings settings = plan.turntable();
            if (plan.mock() && plan.turns()) {
                mockTurntable = opened.add(new MockTurntable(settings.zeroDeg(), settings.clockwise()));
                settings = settings.mockedAt(mockTurntable.port());
            }
            if (settings.hasAddress() && plan.turns()) {
                turntable = opened.add(new Turntable(settings));
            }
            closer = opened.release();
        }
    }

    Rig rig() {
        return station.rig();
    }

    Start start() {
        Rig rig = rig();
        return new Start(
                Start.now(),
                Version.NUMBER,
                rig.shifters().identities(),
                rig.radio().identities(),
                turntable == null ? null : turntable.identity());
    }

    /** Sets everything up for a point. */
    void prepare(Point point, CampaignFolder folder) {
        station.centreOn(
                point.setting(Axis.CENTER_HZ).orElse(plan.bench().band().centerHz()));
        useCalibration(point, folder);
        station.setGain(point.setting(Axis.GAIN_DB));
        point.position().filter(wanted -> !wanted.equals(position)).ifPresent(wanted -> {
            operator.ask("Set up position " + Spelling.quote(wanted) + ".");
            position = wanted;
        });
        point.setting(Axis.TURNTABLE_DEG).ifPresent(this::turnTo);
        if (plan.mock()) {
            station.restartMock(plan.conditions(point, mockTurntable == null ? 0 : mockTurntable.turnDeg()));
        }
    }

    Capture capture(Point point, CampaignFolder folder, List<String> notes) {
        Circumstances circumstances = new Circumstances(
                point.number(),
                point.values(),
                Start.now(),
                turnDeg,
                calibrationName,
                plan.expectedAt(point, turnDeg),
                plan.expected().knowsDelay(),
                List.copyOf(notes));
        return new Capture(
                circumstances,
                plan.keepIq()
                        ? station.record(folder.newRecording(point.number()), Progress.SILENT)
                        : station.measure(Progress.SILENT));
    }

    @Override
    public void close() {
        closer.close();
    }

    /** A calibration that does not fit is refused now, and not when its frequency comes up. */
    private void checkGivenCalibrations() {
        List<Calibration> given = plan.calibration().given();
        if (!given.isEmpty()) {
            plan.benches().forEach(bench -> {
                station.centreOn(bench.band().centerHz());
                station.use(Calibrations.nearest(given, bench));
            });
        }
    }

    /** One that an earlier start took for this point is used again, so that resuming changes nothing. */
    private void useCalibration(Point point, CampaignFolder folder) {
        Recalibration rule = plan.calibration();
        String name = CampaignFolder.calibrationName(
                rule.firstOfBlock(point), station.bench().band().centerHz());
        if (name.equals(calibrationName) || (rule.given().isEmpty() && rule.everyPoints() == 0)) {
            return;
        }
        Calibration calibration = folder.calibration(name)
                .orElseGet(() -> rule.given().isEmpty()
                        ? calibrate(point)
                        : Calibrations.nearest(rule.given(), station.bench()));
        folder.add(name, calibration);
        station.use(calibration);
        calibrationName = name;
    }

    private Calibration calibrate(Point point) {
        if (plan.turns()) {
            turnTo(0);
        }
        if (plan.calibration().prompt()) {
            operator.ask("To calibrate, put the source at the bench's known place, and switch every other off.");
        }
        if (plan.mock()) {
            station.restartMock(plan.calibrationConditions(point));
        }
        station.setGain(OptionalDouble.empty());
        SourceMover mover = new SourceMover(
                station.bench(),
                plan.calibration().prompt() ? operator : null,
                !plan.turns()
                        ? null
                        : angleDeg -> {
                            turnTo(angleDeg);
                            return turnDeg;
                        });
        Calibration calibration = station.calibrate(mover, MockAir.KNOWN_SOURCE_SNR_DB, Progress.SILENT);
        if (plan.calibration().prompt()) {
            position = null;
            if (point.position().isEmpty()) {
                operator.ask("Put the sources back for measuring.");
            }
        }
        return calibration;
    }

    private void turnTo(double angleDeg) {
        if (angleDeg == wantedTurnDeg) {
            return;
        }
        if (turntable == null) {
            operator.ask("Turn the array to " + Figures.digits(angleDeg, 6)
                    + " degrees, counter-clockwise seen from above.");
        }
        turnDeg = turntable == null ? angleDeg : turntable.turnTo(angleDeg);
        wantedTurnDeg = angleDeg;
    }
}
