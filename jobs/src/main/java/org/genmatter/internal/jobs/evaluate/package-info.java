/**
 * Evaluation as Spark queries: counts give {@code frames}, that gives {@code per_video}, and that gives the intervals.
 * The scans use only operators that RAPIDS supports, and the functions over groups meet only aggregated rows.
 */
package org.genmatter.internal.jobs.evaluate;
