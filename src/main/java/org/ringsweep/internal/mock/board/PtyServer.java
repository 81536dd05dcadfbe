package org.ringsweep.internal.mock.board;

import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.ringsweep.DeviceException;
import org.ringsweep.InputException;
import org.ringsweep.internal.device.Waits;
import org.ringsweep.internal.device.rig.Address;

/** A mock board on a pseudo-terminal, which a driver opens as a serial port. Linux only. */
final class PtyServer implements Server, MockBoard.Wire {
    private static final int O_RDWR_NOCTTY_NONBLOCK_CLOEXEC = 0x2 | 0x100 | 0x800 | 0x80000;
    private static final short POLLIN = 1;
    private static final int POLL_MS = 50;
    private static final int TERMIOS_BYTES = 256;

    private final Libc libc;
    private final int master;
    private final int slave;
    private final Address address;
    private final Thread thread;
    private volatile boolean ended;

    /** The C library's own names. */
    private interface Libc extends Library {
        int open(String path, int flags);

        int unlockpt(int descriptor);

        String ptsname(int descriptor);

        int tcgetattr(int descriptor, Pointer termios);

        void cfmakeraw(Pointer termios);

        int tcsetattr(int descriptor, int when, Pointer termios);

        int poll(Pointer descriptors, NativeLong count, int timeoutMs);

        NativeLong read(int descriptor, byte[] bytes, NativeLong length);

        NativeLong write(int descriptor, byte[] bytes, NativeLong length);

        int close(int descriptor);
    }

    PtyServer(MockBoard board) {
        if (!Platform.isLinux()) {
            throw new InputException("mock boards on serial ports need Linux. Use TCP boards here.");
        }
        libc = Native.load(Platform.C_LIBRARY_NAME, Libc.class);
        master = libc.open("/dev/ptmx", O_RDWR_NOCTTY_NONBLOCK_CLOEXEC);
        if (master < 0 || libc.unlockpt(master) != 0) {
            throw new DeviceException(
                    "mock board", "cannot open a pseudo-terminal (error " + Native.getLastError() + ")");
        }
        address = new Address(Address.Kind.SERIAL, libc.ptsname(master), 0);
        // Held open, so that the terminal stays raw and does not hang up between two users.
        slave = libc.open(address.place(), O_RDWR_NOCTTY_NONBLOCK_CLOEXEC);
        try (Memory termios = new Memory(TERMIOS_BYTES)) {
            libc.tcgetattr(slave, termios);
            libc.cfmakeraw(termios);
            libc.tcsetattr(slave, 0, termios);
        }
        thread = Waits.daemon("mock-serial", () -> serve(board));
        thread.start();
    }

    private void serve(MockBoard board) {
        StringBuilder input = new StringBuilder();
        byte[] bytes = new byte[4096];
        try (Memory pollfd = new Memory(Long.BYTES)) {
            pollfd.setInt(0, master);
            pollfd.setShort(Integer.BYTES, POLLIN);
            while (!ended) {
                libc.poll(pollfd, new NativeLong(1), POLL_MS);
                int count =
                        libc.read(master, bytes, new NativeLong(bytes.length)).intValue();
                if (count > 0) {
                    board.serve(input.append(new String(bytes, 0, count, StandardCharsets.ISO_8859_1)), this);
                }
            }
        } finally {
            libc.close(slave);
            libc.close(master);
        }
    }

    @Override
    public Address address() {
        return address;
    }

    /** Like a real port, it loses what nobody reads. */
    @Override
    public void write(String text) {
        libc.write(master, text.getBytes(StandardCharsets.ISO_8859_1), new NativeLong(text.length()));
    }

    /** The terminal stays, or its name could pass to a stranger's while a driver still tries to open it. */
    @Override
    public void hangUp() {
        write("\0");
    }

    @Override
    public void close() {
        ended = true;
        Waits.join(thread, Duration.ofSeconds(1));
    }
}
