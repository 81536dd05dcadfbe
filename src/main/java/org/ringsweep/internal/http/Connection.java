package org.ringsweep.internal.http;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.timeout.IdleStateEvent;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.slf4j.LoggerFactory;

/** Answers one request and hangs up, so that no client can pile up answers that it does not read. */
@SuppressWarnings("FutureReturnValueIgnored") // a failed write closes the channel, and nothing more is to be done
final class Connection extends SimpleChannelInboundHandler<FullHttpRequest> {
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
            + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
            + "require-trusted-types-for 'script'";

    private final Gate gate;
    private final Handler handler;
    private boolean asked;

    Connection(Gate gate, Handler handler) {
        this.gate = gate;
        this.handler = handler;
    }

    static void whenDone(ChannelFuture future, Runnable action) {
        future.addListener(done -> action.run());
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
        if (asked) {
            return;
        }
        asked = true;
        HttpHeaders headers = usualHeaders();
        CompletableFuture<Reply> reply;
        try {
            String path = pathOf(request);
            gate.admit(request).ifPresent(cookie -> headers.set(HttpHeaderNames.SET_COOKIE, cookie));
            reply = handler.answer(path, request);
        } catch (RuntimeException failure) {
            reply = CompletableFuture.failedFuture(failure);
        }
        reply.exceptionally(Connection::explain).thenAccept(ready -> send(context.channel(), ready, headers));
    }

    /** A stream may be quiet for long; a client that never asks may not. */
    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof IdleStateEvent && !asked) {
            context.close();
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }

    private static String pathOf(FullHttpRequest request) {
        try {
            if (request.decoderResult().isSuccess()) {
                QueryStringDecoder address = new QueryStringDecoder(request.uri());
                address.parameters();
                return address.path();
            }
        } catch (IllegalArgumentException e) {
            throw new Refusal(HttpResponseStatus.BAD_REQUEST, "The address has a bad percent escape.");
        }
        throw new Refusal(HttpResponseStatus.BAD_REQUEST, "The request is not valid HTTP, or its head is too long.");
    }

    private static Reply explain(Throwable failure) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return explain(failure.getCause());
        }
        if (failure instanceof Refusal refusal) {
            return Reply.error(refusal.status(), String.valueOf(refusal.getMessage()));
        }
        LoggerFactory.getLogger(Connection.class).error("A request met a bug in Ringsweep", failure);
        return Reply.error(HttpResponseStatus.INTERNAL_SERVER_ERROR, "A bug in Ringsweep: " + failure);
    }

    private static void send(Channel channel, Reply reply, HttpHeaders headers) {
        if (reply instanceof Reply.Whole whole) {
            HttpResponse response = new DefaultFullHttpResponse(
                    HttpVersion.HTTP_1_1, whole.status(), Unpooled.wrappedBuffer(whole.body()));
            response.headers()
                    .set(headers)
                    .set(HttpHeaderNames.CONTENT_TYPE, whole.type())
                    .setInt(HttpHeaderNames.CONTENT_LENGTH, whole.body().length);
            if (whole.status().equals(HttpResponseStatus.UNAUTHORIZED)) {
                response.headers().set(HttpHeaderNames.WWW_AUTHENTICATE, "Bearer");
            }
            whenDone(channel.writeAndFlush(response), channel::close);
        } else if (reply instanceof Reply.Endless endless) {
            headers.set(HttpHeaderNames.CONTENT_TYPE, endless.type())
                    .set(HttpHeaderNames.TRANSFER_ENCODING, HttpHeaderValues.CHUNKED);
            channel.write(new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK, headers));
            endless.feed().subscribe(channel);
            channel.flush();
        }
    }

    private static HttpHeaders usualHeaders() {
        return new DefaultHttpHeaders()
                .set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE)
                .set(HttpHeaderNames.CACHE_CONTROL, HttpHeaderValues.NO_STORE)
                .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, POLICY)
                .set("cross-origin-resource-policy", "same-origin")
                .set("referrer-policy", "same-origin")
                .set("x-content-type-options", "nosniff");
    }
}
