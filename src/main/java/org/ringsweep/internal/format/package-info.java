/** File formats. Every reader refuses what it cannot use with a message that names the file and the cause. */
package org.ringsweep.internal.format;
