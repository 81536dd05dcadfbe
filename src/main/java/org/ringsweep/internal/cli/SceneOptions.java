package org.ringsweep.internal.cli;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.format.text.SceneFile;
import picocli.CommandLine.Option;

/** The options that say what a mock plays. */
final class SceneOptions {

    @Option(
            names = "--scene",
            paramLabel = "FILE.csv",
            description = "The mock's paths. Default: five, of which two are coherent.")
    private @Nullable Path scene;

    @Option(
            names = "--snr-db",
            paramLabel = "X",
            description = "The mock's SNR at one antenna, on one subcarrier, in one frame. Default: -5.")
    private @Nullable Double snrDb;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Makes a mock run repeatable. Default: a new one each time.")
    private @Nullable Long seed;

    static long seedOrNew(@Nullable Long seed) {
        return seed != null ? seed : new SplittableRandom().nextInt(1_000_000);
    }

    Conditions conditions(Bench bench) {
        return new Conditions(
                scene == null ? Conditions.defaultScene(bench.band()) : SceneFile.read(scene),
                snrDb == null ? Conditions.DEFAULT_SNR_DB : Conditions.checkedSnrDb("--snr-db", snrDb),
                seedOrNew(seed));
    }

    boolean describesAScene() {
        return scene != null || snrDb != null;
    }
}
