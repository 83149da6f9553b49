/** Addressed randomness and the linear algebra of 2 and 3 dimensions. */
package org.genmatter.internal.core.math;
