package org.ringsweep.internal.worker;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ringsweep.internal.device.Waits;
import org.ringsweep.internal.format.text.Json;
import org.ringsweep.internal.input.ExportInput;
import org.ringsweep.internal.input.FrequencyList;
import org.ringsweep.internal.input.InputOptions;

/** The request in hand, and what a call may need beside its words. */
public final class Exchange {
    private final Wire wire;
    private final FileCache files = new FileCache();
    /** Half a gigabyte, or an eighth of the heap. */
    private final KeptSweeps sweeps =
            new KeptSweeps(Math.min(1 << 25, Runtime.getRuntime().maxMemory() / 8 / (2 * Double.BYTES)));

    private final Computations computations = new Computations();

    private Message request = Message.empty();

    public Exchange(Wire wire) {
        this.wire = wire;
    }

    /** Waits for the next request, and says whether one came. */
    public boolean next() throws IOException {
        request = Message.empty();
        Optional<Message> next = wire.receive();
        request = next.orElse(request);
        files.begin(request.fields()
                .path("stamps")
                .propertyStream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, stamp -> stamp.getValue().asText())));
        return next.isPresent();
    }

    public Message request() {
        return request;
    }

    public FileCache files() {
        return files;
    }

    public KeptSweeps sweeps() {
        return sweeps;
    }

    public Computations computations() {
        return computations;
    }

    /** Some options, with the frequencies and the weights that came in the request. */
    public InputOptions completed(InputOptions options) {
        Message known = request;
        Optional<ExportInput> export = Optional.ofNullable(known.arrays().get("weights"))
                .map(weights -> new ExportInput(
                        weights,
                        name -> Optional.ofNullable(known.fields().path("facts").get(name))
                                .map(values -> Json.convert(values, double[].class, name)),
                        "the sweep"));
        return options.with(options.form()
                .with(known.field("frequency_hz", double[].class).map(FrequencyList::of), export));
    }

    /** Has the person at the bench do something, and returns once that is done. */
    public void ask(String instruction) {
        wire.send(Message.empty().put("ask", instruction));
        try {
            if (wire.receive().isEmpty()) {
                throw Waits.cancelled();
            }
        } catch (IOException e) {
            throw Waits.cancelled();
        }
    }
}
