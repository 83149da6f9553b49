/**
 * Scoring against true masks, which several benchmarks share: the truth, a chain's scorer, and other methods' masks and
 * tracks.
 */
package org.genmatter.internal.evaluation.masks;
