/** From frequency responses to paths. It sees no device, no file and no truth. */
package org.ringsweep.internal.estimate;
