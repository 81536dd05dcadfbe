/** A sweep as a folder that holds all that it takes to estimate it again. See docs/recordings.md. */
package org.ringsweep.internal.recording;
