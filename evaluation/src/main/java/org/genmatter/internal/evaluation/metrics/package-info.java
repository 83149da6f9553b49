/** Scores of predictions against ground truth, one frame at a time. */
package org.genmatter.internal.evaluation.metrics;
