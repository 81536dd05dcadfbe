package org.ringsweep.internal.http;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import org.ringsweep.InputException;
import org.ringsweep.internal.support.Text;

/** The HTTP server, on a thread of its own, apart from the one that serves the boards. */
public final class HttpServer implements AutoCloseable {
    /** Leaves file descriptors for devices and recordings, whatever clients do. */
    public static final int MOST_CONNECTIONS = 128;

    private static final int MOST_BODY_BYTES = 4096;
    private static final int SECONDS_TO_ASK = 10;
    /** The system's own buffer would let a slow browser fall behind by minutes without missing a message. */
    private static final int SEND_BUFFER_BYTES = 32 << 10;

    private final EventLoopGroup loop = new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory("ringsweep-web", true), NioIoHandler.newFactory());
    private final ChannelGroup connections = new DefaultChannelGroup(loop.next());
    private final int port;

    public HttpServer(Endpoint endpoint, Handler handler) {
        InetSocketAddress address = new InetSocketAddress(endpoint.address(), endpoint.port());
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childOption(ChannelOption.SO_SNDBUF, SEND_BUFFER_BYTES)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        accept(channel, new Connection(new Gate(endpoint), handler));
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            close();
            throw new InputException(
                    Text.format(
                            "cannot serve the page at %s: %s. Choose another --port (0 takes a free one), or --bind an address of this machine.",
                            NetUtil.toSocketAddressString(address),
                            String.valueOf(bound.cause().getMessage())),
                    bound.cause());
        }
        port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
    }

    public int port() {
        return port;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void accept(SocketChannel channel, Connection connection) {
        if (connections.size() >= MOST_CONNECTIONS) {
            channel.close();
            return;
        }
        connections.add(channel);
        channel.pipeline()
                .addLast(
                        new HttpServerCodec(),
                        new HttpObjectAggregator(MOST_BODY_BYTES, true),
                        // Behind the aggregator, it counts only a whole request as a sign of life.
                        new IdleStateHandler(SECONDS_TO_ASK, 0, 0),
                        connection);
    }

    @Override
    public void close() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
