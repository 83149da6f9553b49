/** The point kernel: the only part of a sweep that touches all the points. */
package org.genmatter.internal.core.kernel;
