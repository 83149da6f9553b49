/**
 * The objects pixel by pixel: a belief that flow carries from frame to frame, and that corrects the particles' labels.
 */
package org.genmatter.internal.core.pixels;
