/** Readers and writers of the files that users already have: images, masks, video, flow, depth and NumPy arrays. */
package org.genmatter.internal.io.formats;
