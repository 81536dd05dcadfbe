package org.ringsweep.internal.device.link;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;

/** The one thread that serves the sockets of all boards, real and mock, for the life of the program. */
public final class Network {
    public static final EventLoopGroup LOOP = new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory("ringsweep-boards", true), NioIoHandler.newFactory());

    private Network() {}
}
