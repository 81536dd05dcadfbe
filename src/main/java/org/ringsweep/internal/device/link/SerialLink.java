package org.ringsweep.internal.device.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.ringsweep.internal.device.Waits;

/** A link over a serial port, 8N1. The library's writes can block for good, so they have a thread of their own. */
public final class SerialLink implements Link {
    /** The library's shortest. */
    private static final int READ_TIMEOUT_MS = 100;

    private static final Set<Integer> NO_PERMISSION = Set.of(1, 13);

    private final SerialPort port;
    private final Inbox inbox = new Inbox();
    private final ExecutorService writer = Executors.newSingleThreadExecutor(work -> Waits.daemon("serial-out", work));
    private final Thread reader = Waits.daemon("serial-in", this::readAll);
    private volatile boolean closed;

    private SerialLink(SerialPort port) {
        this.port = port;
    }

    public static Link open(String name, int baud) throws IOException {
        SerialPort port = find(name);
        port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, READ_TIMEOUT_MS, 0);
        if (!port.openPort(0)) {
            int error = port.getLastErrorCode();
            // A port that this process holds gives "no such file", so the error number says little.
            throw new IOException(
                    NO_PERMISSION.contains(error)
                            ? "no permission to open the port (on Linux, join the group dialout)"
                            : "the port is in use, or is not a serial port (error " + error + ")");
        }
        SerialLink link = new SerialLink(port);
        link.reader.start();
        return link;
    }

    private static SerialPort find(String name) throws IOException {
        // For a path that is missing, the library would open the device of the same last name under /dev.
        if (name.startsWith("/") && !Files.exists(Path.of(name))) {
            throw new IOException("there is no such port");
        }
        try {
            return SerialPort.getCommPort(name);
        } catch (SerialPortInvalidPortException e) {
            throw new IOException("there is no such port", e);
        } catch (LinkageError e) {
            throw new IOException("the serial library cannot load; the temporary folder must allow programs", e);
        }
    }

    private void readAll() {
        byte[] bytes = new byte[4096];
        while (!closed) {
            int count = port.readBytes(bytes, bytes.length);
            if (count < 0) {
                break;
            }
            inbox.put(new String(bytes, 0, count, StandardCharsets.ISO_8859_1));
        }
        inbox.end("the port has gone");
    }

    @Override
    public void send(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
        if (!closed) {
            writer.execute(() -> {
                if (port.writeBytes(bytes, bytes.length) != bytes.length) {
                    inbox.end("the port has gone");
                }
            });
        }
    }

    @Override
    public Inbox inbox() {
        return inbox;
    }

    /** The threads end first, or they could use a descriptor that has gone to another port by then. */
    @Override
    public void close() {
        closed = true;
        Waits.join(reader, Duration.ofSeconds(1));
        Waits.stop(writer, Duration.ofMillis(READ_TIMEOUT_MS));
        port.closePort();
    }
}
