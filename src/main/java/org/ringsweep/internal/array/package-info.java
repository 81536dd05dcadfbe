/** What is measured with: element positions, subcarriers and combining weights. See docs/conventions.md. */
package org.ringsweep.internal.array;
