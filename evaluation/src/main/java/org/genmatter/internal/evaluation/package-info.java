/** Benchmarks, each in a package of its own, with the metrics and statistics that they share. */
package org.genmatter.internal.evaluation;
