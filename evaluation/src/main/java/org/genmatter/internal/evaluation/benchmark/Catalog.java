package org.genmatter.internal.evaluation.benchmark;

import java.util.List;

/**
 * What a dataset holds.
 *
 * @param layout how it was understood, in a few words
 * @param videos the videos that a run takes
 * @param others those outside the split, which a run takes only if they are asked for by name
 * @param remarks what was left out, and why
 */
public record Catalog(String layout, List<String> videos, List<String> others, List<String> remarks) {}
