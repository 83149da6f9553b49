/**
 * The public API: {@link org.genmatter.GenMatter} explains a video, and {@link org.genmatter.Main} is the command line.
 * Packages under {@code org.genmatter.internal} may change in any release.
 */
package org.genmatter;
