/**
 * Counts of predictions against ground truth, one frame at a time. The ratios are queries, in {@code jobs.evaluate}.
 */
package org.genmatter.internal.evaluation.metrics;
