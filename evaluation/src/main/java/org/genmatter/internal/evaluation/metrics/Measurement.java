package org.genmatter.internal.evaluation.metrics;

import java.io.Serializable;

/** What a scorer finds in a frame: a count, from which a query makes a metric, or a value that is final. */
public sealed interface Measurement extends Serializable permits Count, Score, ProposalScore {}
