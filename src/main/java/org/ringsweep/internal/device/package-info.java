/** What a sweep needs of hardware. The drivers are in the packages below. */
package org.ringsweep.internal.device;
