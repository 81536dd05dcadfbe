package org.ringsweep.internal.web;

import io.netty.handler.codec.http.HttpResponseStatus;

/** A request that is answered with an error. The message is for the user. */
final class Refusal extends RuntimeException {
    private final transient HttpResponseStatus status;

    Refusal(HttpResponseStatus status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    HttpResponseStatus status() {
        return status;
    }
}
