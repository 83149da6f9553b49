/** Functions over groups of scores: intervals, tests, and the match of labels. */
package org.genmatter.internal.evaluation.statistics;
