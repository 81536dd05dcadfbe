package org.ringsweep.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.device.rotctld.Rotctld;
import org.ringsweep.internal.station.ServedMock;
import org.ringsweep.testing.Benches;
import org.ringsweep.testing.Outcome;

/** Without {@code --mock}: boards over TCP, the radio through SoapySDR, Hamlib's rotctld, and an operator on standard input. */
class HardwarePathTest {
    @TempDir
    Path folder;

    private Outcome run(Path plan, String typed) throws IOException {
        List<String> command = new ArrayList<>(Plans.process(plan, folder.resolve("out")));
        command.remove("--mock");
        return Outcome.of(new ProcessBuilder(command)
                .redirectInput(Files.writeString(folder.resolve("typed"), typed).toFile()));
    }

    @Test
    void aCampaignStopsWithoutItsOperatorAndGoesOnWithOne() throws IOException {
        Scene scene = new Scene(List.of(new ScenePath(20, 80, 3, 0, 0, "1")));
        try (ServedMock devices = new ServedMock(
                        Benches.parse(Plans.BENCH.replace("typical", "none")), new Conditions(scene, 20, 1), false);
                Rotctld rotctld = new Rotctld()) {
            devices.writeBenchFile(folder.resolve("bench.toml"));
            Path plan = Plans.write(
                    folder,
                    "[axes]",
                    "position = ['a', 'b']",
                    "turntable_deg = [0, 2]",
                    "[turntable]",
                    "address = 'tcp://127.0.0.1:" + rotctld.port() + "'",
                    "settle_s = 0",
                    "[expected]",
                    "azimuth_deg = 20",
                    "zenith_deg = 80",
                    "[limits]",
                    "azimuth_worst_deg = 1");

            Outcome abandoned = run(plan, "\n");
            assertThat(abandoned.exitCode()).as(abandoned.err()).isEqualTo(2);
            assertThat(abandoned.err()).contains("Set up position \"b\". Then press Enter.", "this needs an operator");
            assertThat(CampaignFolder.read(folder.resolve("out")).journal().count())
                    .isEqualTo(2);

            Outcome resumed = run(plan, "\n");
            assertThat(resumed.err()).doesNotContain("position \"a\"");
            assertThat(rotctld.azimuthDeg()).isEqualTo(-2);
            // This rotator carries no array, which is the very fault that the limit must catch.
            assertThat(resumed.exitCode()).as(resumed.err()).isEqualTo(1);
            assertThat(resumed.out()).startsWith("MOCK FAIL");
        }
        assertThat(CampaignFolder.read(folder.resolve("out"))
                        .journal()
                        .points()
                        .map(point ->
                                Math.round(point.comparisons().get(0).error().azimuthDeg())))
                .containsExactly(0L, 2L, 0L, 2L);
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("Dummy rotator", "resumed or reconnected 1 time");
    }
}
