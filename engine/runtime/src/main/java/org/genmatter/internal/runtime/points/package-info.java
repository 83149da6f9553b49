/** The user's own points, followed through the frames by the particles and their clusters. */
package org.genmatter.internal.runtime.points;
