/** The pipe to the Python package: its messages, and what is kept between them. */
package org.ringsweep.internal.worker;
