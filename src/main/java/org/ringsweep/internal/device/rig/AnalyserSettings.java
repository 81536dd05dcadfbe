package org.ringsweep.internal.device.rig;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.Instrument;
import org.ringsweep.internal.device.Retry;
import org.ringsweep.internal.device.link.Line;
import org.ringsweep.internal.device.vna.Vna;
import org.ringsweep.internal.device.vna.VnaProfile;
import org.ringsweep.internal.device.vna.VnaSetup;
import org.ringsweep.internal.format.text.TomlTable;
import org.ringsweep.internal.support.Text;

/** The table {@code [analyser]}. With no parameters, port 1 is the source and each further port a chain. */
public record AnalyserSettings(Remote remote, VnaSetup setup) {
    private static final double USUAL_IF_BANDWIDTH_HZ = 10e3;
    private static final int MOST_PORTS = 9;

    /** For a mock of a bench that names none. */
    public static final AnalyserSettings ANY = new AnalyserSettings(
            new Remote("analyser", new Address(Address.Kind.TCP, "", 0), Duration.ofMillis(250)),
            new VnaSetup(VnaProfile.PNA, List.of(), -10, USUAL_IF_BANDWIDTH_HZ));

    static AnalyserSettings read(TomlTable table) {
        table.allow("address", "profile", "parameters", "power_dbm", "if_bandwidth_hz", "timeout_ms");
        VnaProfile profile = table.choice("profile", VnaProfile.class);
        List<String> parameters = (table.has("parameters") ? table.strings("parameters") : List.<String>of())
                .stream()
                        .map(parameter -> parameter.strip().toUpperCase(Locale.ROOT))
                        .toList();
        if (!parameters.stream().allMatch(parameter -> parameter.matches("S[1-9][1-9]"))
                || Set.copyOf(parameters).size() < parameters.size()) {
            throw table.problem("parameters", "must list the S-parameter of each chain once, as in [\"S21\", \"S31\"]");
        }
        return new AnalyserSettings(
                Remote.read("analyser", table, Address.Kind.TCP, OptionalInt.of(profile.usualPort())),
                new VnaSetup(
                        profile,
                        parameters,
                        table.number("power_dbm", -120, 30),
                        table.number("if_bandwidth_hz", 1, 30e6, USUAL_IF_BANDWIDTH_HZ)));
    }

    /** With a parameter for each chain. */
    public VnaSetup setupFor(Demand demand) {
        List<String> parameters = setup.parameters().isEmpty()
                ? IntStream.rangeClosed(2, Math.min(MOST_PORTS, demand.chains() + 1))
                        .mapToObj(port -> "S" + port + "1")
                        .toList()
                : setup.parameters();
        if (parameters.size() != demand.chains()) {
            throw demand.problem(Text.format(
                    "the bench needs %s, but [analyser] parameters has %d. List one for each chain, with the reference chain last, or set [combiner] wiring = \"summed\".",
                    Text.count(demand.chains(), "port") + " to receive on", parameters.size()));
        }
        return new VnaSetup(setup.profile(), parameters, setup.powerDbm(), setup.ifBandwidthHz());
    }

    /** The clock gives the traces their times, in nanoseconds. */
    public Instrument open(Demand demand, LongSupplier clock) {
        Line line = remote.line("Check its power, its address and its profile, and that its socket server is on.");
        VnaSetup whole = setupFor(demand);
        return Retry.get(() -> new Vna(remote.name(), line, whole, clock));
    }
}
