/** What is in the data beside the paths, learnt from what a fit leaves: noise, diffuse multipath and the manifold's error. */
package org.ringsweep.internal.estimate.disturbance;
