/** Files that are whole or absent, with their checksums, and the folders that hold them. */
package org.ringsweep.internal.format.storage;
