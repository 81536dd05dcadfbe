/** A small HTTP server that keeps out other sites and waits for no client. It knows nothing of benches. */
package org.ringsweep.internal.http;
