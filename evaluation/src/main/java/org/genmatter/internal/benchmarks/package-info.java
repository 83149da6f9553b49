/** The benchmarks: how their data are laid out, and how a video's result is judged. */
package org.genmatter.internal.benchmarks;
