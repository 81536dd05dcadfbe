package org.ringsweep.internal.http;

import io.netty.handler.codec.http.FullHttpRequest;
import java.util.concurrent.CompletableFuture;

/** Answers the requests that the gate has let in. It may throw a {@link Refusal}. */
@FunctionalInterface
public interface Handler {
    CompletableFuture<Reply> answer(String path, FullHttpRequest request);
}
