package org.ringsweep.internal.mock;

import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.ringsweep.internal.device.Closer;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.Instrument;
import org.ringsweep.internal.device.rig.Ad9361Settings;
import org.ringsweep.internal.device.rig.AnalyserSettings;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.device.rig.Devices;
import org.ringsweep.internal.device.rig.Fault;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.device.rig.Remote;
import org.ringsweep.internal.mock.board.MockBoards;
import org.ringsweep.internal.mock.instrument.Ad9361Firmware;
import org.ringsweep.internal.mock.instrument.MockAnalyser;
import org.ringsweep.internal.mock.instrument.PhaserFirmware;
import org.ringsweep.internal.mock.link.Firmware;
import org.ringsweep.internal.mock.link.MockUnit;
import org.ringsweep.internal.mock.link.TcpServer;
import org.ringsweep.internal.mock.link.UnitServer;
import org.ringsweep.internal.mock.physics.Air;
import org.ringsweep.internal.mock.physics.Mixer;
import org.ringsweep.internal.mock.radio.MockRadio;
import org.ringsweep.internal.mock.radio.MockStream;

/** A mock for each device of a bench that is reached over a link, running, and the samples for a radio that is not. */
public final class MockDevices implements AutoCloseable {
    private final Closer closer;
    private final MockBoards boards;
    private final Air air;
    private final MockStream stream;
    private final DeviceSettings settings;
    private final Demand demand;
    private final Faults faults;
    private final SplittableRandom random;

    /**
     * What to stand in for. The addresses in the settings are never used.
     *
     * @param oscillatorHz that of the converter which the physics assumes
     * @param seed of the faults
     * @param serial whether boards with Ringsweep's protocol go on pseudo-terminals rather than TCP
     */
    public record Order(
            Demand demand, DeviceSettings real, double oscillatorHz, Faults faults, long seed, boolean serial) {}

    public MockDevices(Order order, Physics physics) {
        DeviceSettings real = order.real;
        demand = order.demand;
        faults = order.faults;
        random = new SplittableRandom(order.seed + 1);
        try (Closer rollback = new Closer()) {
            boards = rollback.add(new MockBoards(order.demand, real.boards(), faults, order.seed, order.serial));
            air = physics.build(boards, boards.bits(), boards.settling());
            PhaserFirmware phaser = new PhaserFirmware();
            Remote oscillator = real.oscillator() == null ? null : serve(real.oscillator(), phaser, rollback);
            if (faults.chain().orElse(0) >= air.channels()) {
                throw demand.problem("[mock.faults] chain must be below " + air.channels() + ", the number of chains");
            }
            stream = new MockStream(
                    oscillator == null ? air : new Mixer(air, phaser::frequencyHz, order.oscillatorHz),
                    faults,
                    order.seed);
            Ad9361Settings ad9361 = real.ad9361();
            if (ad9361 != null) {
                Firmware firmware = new Ad9361Firmware(
                        MockRadio.like(real, order.demand, stream),
                        ad9361.setupFor(order.demand).channels());
                ad9361 = new Ad9361Settings(serve(ad9361.remote(), firmware, rollback), ad9361.setup());
            }
            AnalyserSettings analyser = real.analyser();
            if (analyser != null) {
                Firmware firmware = MockAnalyser.of(
                        new MockAnalyser.Hookup(analyser.setupFor(order.demand), air, faults, random.split()));
                analyser = new AnalyserSettings(serve(analyser.remote(), firmware, rollback), analyser.setup());
            }
            settings = new DeviceSettings(boards.settings(), real.radios(), ad9361, analyser, oscillator);
            closer = rollback.release();
        }
    }

    /** Its link fails as a board's does, unless one board is named for that. A stalled sweep shows only by its silence. */
    private Remote serve(Remote real, Firmware firmware, Closer rollback) {
        Faults ofLink = faults.board().isPresent() ? Faults.NONE : faults;
        UnitServer server = rollback.add(new TcpServer(
                new MockUnit(firmware, ofLink, random.split()), real.address().kind()));
        return new Remote(
                real.role(),
                server.address(),
                faults.chances().containsKey(Fault.TIMEOUT)
                        ? real.timeout()
                        : MockBoards.patience(ofLink, real.timeout()));
    }

    /** With the addresses of the mocks. */
    public DeviceSettings settings() {
        return settings;
    }

    public MockBoards boards() {
        return boards;
    }

    /** For SoapySDR's radios. */
    public MockStream stream() {
        return stream;
    }

    /** Opens the instrument inside this process, on the mock's own time, so that a seed fixes a result. */
    public Supplier<Instrument> instrument() {
        AnalyserSettings analyser = settings.analyser();
        if (analyser != null) {
            return () -> analyser.open(demand, air::nanos);
        }
        return settings.ad9361() != null
                ? Devices.instrument(settings, demand)
                : () -> MockRadio.like(settings, demand, stream);
    }

    @Override
    public void close() {
        closer.close();
    }
}
