package org.ringsweep.internal.device;

import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.LoggerFactory;

/** Closes what has been opened, last first. With {@link #release} it rolls back an opening that fails half way. */
public final class Closer implements AutoCloseable {
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    public synchronized <T extends AutoCloseable> T add(T resource) {
        opened.push(resource);
        return resource;
    }

    /** Hands everything over to a new closer, so that closing this one does nothing. */
    public synchronized Closer release() {
        Closer heir = new Closer();
        heir.opened.addAll(opened);
        opened.clear();
        return heir;
    }

    /** One resource that fails to close does not keep the others open. */
    @Override
    public synchronized void close() {
        while (!opened.isEmpty()) {
            AutoCloseable resource = opened.pop();
            Waits.despiteInterrupt(() -> {
                try {
                    resource.close();
                } catch (Exception e) {
                    LoggerFactory.getLogger(Closer.class).warn("Could not close a device: {}", e.toString());
                }
            });
        }
    }
}
