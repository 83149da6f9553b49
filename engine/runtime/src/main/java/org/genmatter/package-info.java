/**
 * The public API. {@link org.genmatter.GenMatter} explains a stored video, or gives a {@link org.genmatter.Tracker} for
 * frames that the caller supplies. Packages under {@code org.genmatter.internal} may change in any release.
 */
package org.genmatter;
