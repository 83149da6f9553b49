/** Follows points through a video, for the scene to explain. */
package org.genmatter.internal.perception.tracks;
