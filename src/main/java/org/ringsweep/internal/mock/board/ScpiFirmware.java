package org.ringsweep.internal.mock.board;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ringsweep.internal.device.Board;
import org.ringsweep.internal.device.scpi.Checksum;
import org.ringsweep.internal.support.Text;

/** Ringsweep's protocol as docs/protocol.md sets it out. A test holds it equal to the firmware in native/. */
final class ScpiFirmware implements Firmware {
    private static final int QUEUED_ERRORS = 8;
    private static final long LARGEST_NUMBER = 0xFFFF_FFFFL;
    private static final Pattern COMMAND = Pattern.compile("(?s):?([^\\x00-\\x20]*)(.*)");

    /** What a terminal can be sent in one go, so it suits TCP and serial links alike. */
    private static final int BURST_BYTES = 1 << 16;

    private final Board.Facts facts;
    private final Chips chips;
    private final Map<Pattern, Function<ScpiArguments, String>> commands = new LinkedHashMap<>();
    private final Deque<ScpiError> errors = new ArrayDeque<>();
    private final List<int[]> table = new ArrayList<>();
    private boolean committed;
    private int latched = -1;
    private long latches;
    private boolean calibration;

    ScpiFirmware(Board.Facts facts, Chips chips) {
        this.facts = facts;
        this.chips = chips;
        query("LATCh?", () -> latched + "," + Checksum.of(chips.readBack()) + "," + latches);
        query("ROUTe:CALibration?", () -> calibration ? "1" : "0");
        define("SYSTem:ECHO?", ScpiFirmware::echo);
        order("LATCh", this::latch);
        order("TABLe:STATe", this::append);
        order("TABLe:COMMit", this::commit);
        order("ROUTe:CALibration", this::route);
        act("TABLe:CLEar", this::clear);
        act("*RST", this::restoreDefaults);
        act("*CLS", errors::clear);
        query("*OPC?", () -> "1");
        query(
                "*IDN?",
                () -> "Ringsweep," + facts.identity().model() + ","
                        + facts.identity().serial() + ",1");
        query("SYSTem:CAPability?", this::capability);
        query(
                "SYSTem:ERRor?",
                () -> errors.isEmpty() ? "0,\"No error\"" : errors.remove().reply());
        query("TABLe:CHECksum?", () -> committed ? table.size() + "," + Checksum.of(table) : "0,0");
        query(
                "LATCh:CODes?",
                () -> Arrays.stream(chips.readBack())
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(",")));
    }

    /** The lower-case end of each word of a header may be left out, but only as a whole. */
    private void define(String header, Function<ScpiArguments, String> handler) {
        String forms = header.replaceAll("[*?]", "\\\\$0").replaceAll("[a-z]+", "(?:$0)?");
        commands.put(Pattern.compile(forms, Pattern.CASE_INSENSITIVE), handler);
    }

    private void query(String header, Supplier<String> reply) {
        define(header, arguments -> {
            arguments.end();
            return reply.get();
        });
    }

    private void order(String header, Consumer<ScpiArguments> handler) {
        define(header, arguments -> {
            handler.accept(arguments);
            return "";
        });
    }

    private void act(String header, Runnable action) {
        order(header, arguments -> {
            arguments.end();
            action.run();
        });
    }

    @Override
    public Optional<String> takeRequest(StringBuilder input) {
        int end = input.indexOf("\n");
        if (end < 0) {
            return Optional.empty();
        }
        String line = input.substring(0, end);
        input.delete(0, end + 1);
        return Optional.of(line);
    }

    @Override
    public String answer(String line) {
        String replies = Arrays.stream(line.split(";", -1))
                .map(String::trim)
                .filter(command -> !command.isEmpty())
                .map(this::execute)
                .filter(reply -> !reply.isEmpty())
                .collect(Collectors.joining(";"));
        return replies.isEmpty() ? "" : replies + "\n";
    }

    private String execute(String command) {
        Matcher parts = COMMAND.matcher(command);
        try {
            if (parts.matches()) {
                for (Map.Entry<Pattern, Function<ScpiArguments, String>> known : commands.entrySet()) {
                    if (known.getKey().matcher(parts.group(1)).matches()) {
                        return known.getValue()
                                .apply(new ScpiArguments(parts.group(2).trim()));
                    }
                }
            }
            throw ScpiError.UNDEFINED_HEADER.raise();
        } catch (ScpiError.Raised raised) {
            boolean full = errors.size() == QUEUED_ERRORS;
            if (full) {
                errors.removeLast();
            }
            errors.add(full ? ScpiError.QUEUE_OVERFLOW : raised.error());
            return "";
        }
    }

    private static String echo(ScpiArguments arguments) {
        long number = arguments.number(LARGEST_NUMBER);
        arguments.end();
        return Long.toString(number);
    }

    private String capability() {
        return Text.format(
                "%d,%d,%d,%d,%d,%d",
                facts.channels(),
                facts.bits(),
                facts.tableStates(),
                facts.settling().toNanos(),
                facts.calibrationOutput() ? 1 : 0,
                BURST_BYTES);
    }

    private void clear() {
        table.clear();
        committed = false;
    }

    private void append(ScpiArguments arguments) {
        long index = arguments.number(facts.tableStates() - 1);
        int[] codes = new int[facts.channels()];
        Arrays.setAll(codes, channel -> (int) arguments.number((1L << facts.bits()) - 1));
        arguments.end();
        if (committed || index != table.size()) {
            throw ScpiError.SETTINGS_CONFLICT.raise();
        }
        table.add(codes);
    }

    private void commit(ScpiArguments arguments) {
        long states = arguments.number(facts.tableStates());
        long checksum = arguments.number(LARGEST_NUMBER);
        arguments.end();
        if (states != table.size() || checksum != Checksum.of(table)) {
            throw ScpiError.CORRUPT.raise();
        }
        committed = true;
    }

    private void latch(ScpiArguments arguments) {
        int index = (int) arguments.number(facts.tableStates() - 1);
        arguments.end();
        if (!committed || index >= table.size()) {
            throw ScpiError.SETTINGS_CONFLICT.raise();
        }
        chips.latch(table.get(index));
        latched = index;
        latches = (latches + 1) & LARGEST_NUMBER;
    }

    private void route(ScpiArguments arguments) {
        boolean on = arguments.onOrOff();
        arguments.end();
        if (!facts.calibrationOutput()) {
            throw ScpiError.HARDWARE_MISSING.raise();
        }
        calibration = on;
        chips.routeCalibration(on);
    }

    private void restoreDefaults() {
        clear();
        latched = -1;
        latches = 0;
        calibration = false;
        chips.latch(new int[facts.channels()]);
        chips.routeCalibration(false);
    }

    @Override
    public void reset() {
        restoreDefaults();
        errors.clear();
    }
}
