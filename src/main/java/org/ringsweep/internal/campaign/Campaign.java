package org.ringsweep.internal.campaign;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.campaign.plan.Plan;
import org.ringsweep.internal.campaign.plan.Point;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.campaign.store.Header;
import org.ringsweep.internal.campaign.store.PointRecord;
import org.ringsweep.internal.device.Closer;
import org.ringsweep.internal.device.Deadline;
import org.ringsweep.internal.device.Waits;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.internal.station.Analysis;
import org.ringsweep.internal.station.Operator;
import org.slf4j.LoggerFactory;

/** Measures the points of a plan that a folder still lacks. Each is estimated while the next is captured. */
public final class Campaign {
    private static final Duration RECONNECT_PAUSE = Duration.ofSeconds(1);

    private final Plan plan;
    private final Operator operator;
    private final CampaignListener listener;
    private final Pace pace = new Pace();
    private @Nullable Stage stage;
    private Deadline nextPoint = Deadline.after(Duration.ZERO);

    public Campaign(Plan plan, Operator operator, CampaignListener listener) {
        this.plan = plan;
        this.operator = pace.without(operator);
        this.listener = listener;
    }

    /** The campaign that a folder holds, if it is this plan's and may go on; empty if the folder is unused. */
    public static Optional<CampaignFolder> begun(Plan plan, Path path, boolean resume) {
        if (!CampaignFolder.isOne(path)) {
            CampaignFolder.checkUnused(path);
            return Optional.empty();
        }
        if (!resume) {
            throw FileProblem.of(
                    path,
                    "holds a campaign, and nothing is ever overwritten. Add --resume to go on with it, or name a new folder");
        }
        CampaignFolder folder = CampaignFolder.read(path);
        folder.checkResumes(plan);
        return Optional.of(folder);
    }

    /** The caller holds the folder's lock. Until the devices have answered, nothing is written. */
    public CampaignFolder run(Path path, Optional<CampaignFolder> begun) {
        int left = plan.grid().size()
                - begun.map(folder -> folder.journal().count()).orElse(0);
        if (left == 0) {
            return begun.orElseThrow();
        }
        Budget.of(plan).checkRoom(path, left);
        try (Pipeline estimator = new Pipeline(1);
                Closer devices = new Closer()) {
            devices.add(this::closeStage);
            Stage first = openStage();
            CampaignFolder folder = begun.orElseGet(() -> CampaignFolder.create(path, Header.of(plan)));
            folder.keep(plan.text(), plan.bench());
            folder.add(first.start());
            for (int number = 1; number <= plan.grid().size(); number++) {
                if (!folder.journal().has(number)) {
                    Stage.Capture capture = capture(plan.grid().point(number), folder);
                    estimator.submit(() -> save(capture, folder));
                }
            }
            estimator.drain();
            return folder;
        }
    }

    /** When a device is lost, all are opened again until the plan's patience runs out. */
    private Stage.Capture capture(Point point, CampaignFolder folder) {
        List<String> notes = new ArrayList<>();
        Deadline patience = null;
        while (true) {
            try {
                Waits.checkInterrupt();
                Stage open = stage != null ? stage : reopen(folder);
                open.prepare(point, folder);
                Waits.pause(Duration.ofNanos(nextPoint.remainingNanos()));
                nextPoint = Deadline.after(plan.interval());
                return open.capture(point, folder, notes);
            } catch (DeviceException lost) {
                closeStage();
                if (patience == null) {
                    patience = Deadline.after(plan.reconnect());
                    notes.add("The devices were opened again after a failure: " + lost.getMessage());
                }
                if (patience.passed()) {
                    throw lost;
                }
                LoggerFactory.getLogger(Campaign.class)
                        .warn("Point {}: {} Trying again.", point.number(), lost.getMessage());
                listener.lost(String.valueOf(lost.getMessage()));
                Waits.pause(Collections.max(
                        List.of(RECONNECT_PAUSE, plan.reconnect().dividedBy(30))));
            }
        }
    }

    private Stage reopen(CampaignFolder folder) {
        Stage opened = openStage();
        folder.add(opened.start());
        return opened;
    }

    private Stage openStage() {
        Stage opened = new Stage(plan, operator);
        stage = opened;
        listener.opened(opened.rig());
        return opened;
    }

    /** The recording is complete on disk before the journal names it. */
    private void save(Stage.Capture capture, CampaignFolder folder) {
        int number = capture.circumstances().point();
        Analysis.Analysed analysed = plan.keepIq()
                ? plan.analysis().finish(capture.measurement(), folder.recording(number))
                : plan.analysis().of(capture.measurement(), CampaignFolder.recordingName(number));
        PointRecord record = PointAnalysis.record(capture.circumstances(), capture.measurement(), analysed);
        if (plan.keepIq()) {
            AtomicFile.syncFolder(folder.recording(number).resolveSibling("."));
        }
        folder.journal().append(record);
        int done = folder.journal().count();
        int total = plan.grid().size();
        listener.pointDone(new CampaignListener.Update(
                done, total, pace.afterAPoint(total - done), record, capture.measurement(), analysed));
    }

    private void closeStage() {
        if (stage != null) {
            stage.close();
            stage = null;
        }
    }
}
