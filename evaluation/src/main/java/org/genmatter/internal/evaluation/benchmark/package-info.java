/** What a benchmark and a baseline are. Both are found as plug-ins. */
package org.genmatter.internal.evaluation.benchmark;
