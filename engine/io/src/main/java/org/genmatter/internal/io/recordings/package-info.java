/** The folders in which sensors and datasets keep a video with its depth, camera and times. */
package org.genmatter.internal.io.recordings;
