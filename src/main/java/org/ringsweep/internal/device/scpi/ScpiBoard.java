package org.ringsweep.internal.device.scpi;

import java.io.IOException;
import java.util.List;
import org.ringsweep.internal.device.Board;
import org.ringsweep.internal.device.Closer;
import org.ringsweep.internal.device.Glitch;
import org.ringsweep.internal.device.link.Line;
import org.ringsweep.internal.format.text.Spelling;

/** A board that speaks Ringsweep's protocol, over any link. */
public final class ScpiBoard implements Board {
    private static final String HOLDING = "LATC?;:ROUT:CAL?";
    private static final String NO_ERROR = "0,\"No error\"";

    /** Room for a query and its tag behind the last state of a burst. */
    private static final int QUERY_BYTES = 32;

    private final String name;
    private final Line line;
    private Conversation conversation;
    private Description description;
    private long[] checksums = {};
    private String held = "";
    private boolean calibration;

    /** Connects, and resets the board. */
    public ScpiBoard(String name, Line line) {
        this.name = name;
        this.line = line;
        this.conversation = dial();
        this.description = introduce();
    }

    private Conversation dial() {
        try {
            return new Conversation(line.dial());
        } catch (IOException e) {
            throw line.failure(name, e);
        }
    }

    /** Nothing else would show a garbled description, so it is read twice. */
    private Description introduce() {
        try (Closer rollback = new Closer()) {
            rollback.add(conversation);
            conversation.greet(line.timeout().plus(line.bootTime()));
            String first = query("*RST;*CLS;*IDN?;:SYST:CAP?");
            String second = query("*IDN?;:SYST:CAP?");
            if (!first.equals(second)) {
                throw new IOException("it describes itself differently each time");
            }
            Description found = Description.parse(first).orElseThrow(() -> strange(first));
            rollback.release();
            return found;
        } catch (IOException e) {
            throw line.failure(name, e);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Facts facts() {
        return description.facts();
    }

    /** Sends no more at a time than the board can buffer, since a serial port has no flow control. */
    @Override
    public void store(List<int[]> states) {
        StringBuilder burst = new StringBuilder("*CLS;:TABL:CLE\n");
        for (int slot = 0; slot < states.size(); slot++) {
            StringBuilder row = new StringBuilder("TABL:STAT ").append(slot);
            for (int code : states.get(slot)) {
                row.append(',').append(code);
            }
            if (burst.length() + row.length() + 1 + QUERY_BYTES > description.inputBytes()) {
                deliver(burst);
            }
            burst.append(row).append('\n');
        }
        deliver(burst);
        String table = states.size() + "," + Checksum.of(states);
        String reply = query("TABL:COMM " + table + ";:TABL:CHEC?;:SYST:ERR?");
        if (!reply.equals(table + ";" + NO_ERROR)) {
            throw new Glitch(name, "it did not take its table, and said " + Spelling.quote(reply), line.advice());
        }
        checksums = states.stream().mapToLong(Checksum::of).toArray();
    }

    private void deliver(StringBuilder burst) {
        conversation.tell(burst.toString());
        burst.setLength(0);
        query("*OPC?");
    }

    @Override
    public Pending latch(int slot, boolean routed) {
        boolean on = routed && facts().calibrationOutput();
        String route = on == calibration ? "" : on ? "ROUT:CAL ON;:" : "ROUT:CAL OFF;:";
        calibration = on;
        Conversation.Reply reply = conversation.ask(route + "LATC " + slot + ";:" + HOLDING, line.timeout());
        return () -> {
            held = await(reply);
            if (!held.startsWith(slot + "," + checksums[slot] + ",") || !held.endsWith(on ? ";1" : ";0")) {
                throw notHolding(held, "it reads back other codes than it was sent");
            }
        };
    }

    @Override
    public Pending confirm() {
        Conversation.Reply reply = conversation.ask(HOLDING, line.timeout());
        return () -> {
            String now = await(reply);
            if (!now.equals(held)) {
                throw notHolding(now, "its state changed during the capture");
            }
        };
    }

    private Glitch notHolding(String reply, String symptom) {
        if (reply.startsWith("-1,")) {
            return new Glitch(name, "it has lost its table, as after a reset", "Check its power supply.");
        }
        return new Glitch(
                name,
                symptom + " (" + Spelling.quote(reply) + ")",
                "Check the board and its cable, and that no other program is using it.");
    }

    @Override
    public void reconnect() {
        conversation.close();
        calibration = false;
        conversation = dial();
        description = introduce();
    }

    private String query(String query) {
        return await(conversation.ask(query, line.timeout()));
    }

    private String await(Conversation.Reply reply) {
        try {
            return reply.await();
        } catch (IOException e) {
            throw line.failure(name, e);
        }
    }

    private Glitch strange(String reply) {
        return new Glitch(
                name,
                "its answer to *IDN? and SYST:CAP? makes no sense: " + Spelling.quote(reply),
                "Check that this is a board with Ringsweep's protocol (docs/protocol.md).");
    }

    @Override
    public void close() {
        if (calibration) {
            conversation.tell("ROUT:CAL OFF\n");
        }
        conversation.close();
    }
}
