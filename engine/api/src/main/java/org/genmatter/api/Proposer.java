package org.genmatter.api;

/** Divides the first frame into segments to start from. It is chosen by {@code perception.proposals}. */
public interface Proposer extends Estimator {
    /** Segments numbered from one, at any size, with zero where there is none. */
    LabelMap proposals(Picture picture);
}
