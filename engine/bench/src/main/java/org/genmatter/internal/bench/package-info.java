/** Times the kernels on real frames, and hands the same problems to the JAX peer. */
package org.genmatter.internal.bench;
