package org.genmatter.internal.evaluation.metrics;

/** A score that holds if its object is matched with this label, and is dropped otherwise. */
public record ProposalScore(int label, Score score) implements Measurement {}
