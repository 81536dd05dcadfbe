/** The live page and its JSON routes: a server, what it shows, and the loop that sweeps a bench for it. */
package org.ringsweep.internal.web;
