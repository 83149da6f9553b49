/** Intervals and tests over videos. */
package org.genmatter.internal.evaluation.statistics;
