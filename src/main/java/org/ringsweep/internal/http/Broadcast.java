package org.ringsweep.internal.http;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.handler.codec.http.DefaultHttpContent;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Sends messages to many clients and waits for none. Each client has one message on its way at most; one that is too
 * slow for the next misses it, and gets the newest when it is ready.
 */
public final class Broadcast {
    private final Set<Client> clients = new CopyOnWriteArraySet<>();

    /** The channel has been sent the head of a chunked response. */
    void subscribe(Channel channel) {
        Client client = new Client(channel);
        clients.add(client);
        Connection.whenDone(channel.closeFuture(), () -> clients.remove(client));
    }

    public boolean hasClients() {
        return !clients.isEmpty();
    }

    public void publish(String message) {
        byte[] bytes = message.getBytes(StandardCharsets.UTF_8);
        clients.forEach(client -> client.offer(bytes));
    }

    private static final class Client {
        private final Channel channel;
        private final AtomicReference<byte @Nullable []> waiting = new AtomicReference<>();
        private final AtomicBoolean sending = new AtomicBoolean();

        Client(Channel channel) {
            this.channel = channel;
        }

        void offer(byte[] message) {
            waiting.set(message);
            sendNext();
        }

        private void sendNext() {
            while (waiting.get() != null && sending.compareAndSet(false, true)) {
                byte[] message = waiting.getAndSet(null);
                if (message == null) {
                    sending.set(false);
                } else {
                    ChannelFuture sent = channel.writeAndFlush(new DefaultHttpContent(Unpooled.wrappedBuffer(message)));
                    Connection.whenDone(sent, () -> {
                        sending.set(!sent.isSuccess());
                        sendNext();
                    });
                }
            }
        }
    }
}
