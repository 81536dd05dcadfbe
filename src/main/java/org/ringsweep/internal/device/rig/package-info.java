/** The devices of a bench file: their settings, and opening them with the right drivers. */
package org.ringsweep.internal.device.rig;
