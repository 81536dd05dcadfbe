/** The command line. See docs/commands.md. */
package org.ringsweep.internal.cli;
