package org.ringsweep.internal.device.link;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.ringsweep.internal.device.Waits;

/** A link over TCP. */
@SuppressWarnings("FutureReturnValueIgnored") // a write or a close that fails shows in the inbox
public final class TcpLink implements Link {
    private final Channel channel;
    private final Inbox inbox;

    private TcpLink(Channel channel, Inbox inbox) {
        this.channel = channel;
        this.inbox = inbox;
    }

    public static Link dial(String host, int port, Duration timeout) throws IOException {
        Inbox inbox = new Inbox();
        ChannelFuture connecting = new Bootstrap()
                .group(Network.LOOP)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.TCP_NODELAY, true)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) timeout.toMillis())
                .handler(new Receiver(inbox))
                .connect(resolve(host, port, timeout));
        try {
            connecting.await();
        } catch (InterruptedException e) {
            connecting.channel().close();
            throw Waits.cancelled();
        }
        if (!connecting.isSuccess()) {
            String cause = String.valueOf(connecting.cause().getMessage());
            throw new IOException("cannot connect (" + cause.replaceFirst("[:].*", "") + ")", connecting.cause());
        }
        return new TcpLink(connecting.channel(), inbox);
    }

    /** The system's resolver has no deadline and ignores interrupts, so it gets a thread of its own. */
    private static InetSocketAddress resolve(String host, int port, Duration timeout) throws IOException {
        FutureTask<InetSocketAddress> lookup = new FutureTask<>(() -> new InetSocketAddress(host, port));
        Waits.daemon("resolver", lookup).start();
        try {
            InetSocketAddress address = Waits.result(lookup, timeout);
            if (address.isUnresolved()) {
                throw new IOException("the host name is not known");
            }
            return address;
        } catch (TimeoutException e) {
            throw new IOException("looking up the host name takes too long", e);
        }
    }

    @Override
    public void send(String text) {
        channel.writeAndFlush(Unpooled.wrappedBuffer(text.getBytes(StandardCharsets.ISO_8859_1)));
    }

    @Override
    public Inbox inbox() {
        return inbox;
    }

    @Override
    public void close() {
        channel.close().awaitUninterruptibly(1, TimeUnit.SECONDS);
    }

    private static final class Receiver extends SimpleChannelInboundHandler<ByteBuf> {
        private final Inbox inbox;

        Receiver(Inbox inbox) {
            this.inbox = inbox;
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
            inbox.put(bytes.toString(StandardCharsets.ISO_8859_1));
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            inbox.end("it closed the connection");
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            inbox.end("the connection broke (" + cause.getMessage() + ")");
            context.close();
        }
    }
}
