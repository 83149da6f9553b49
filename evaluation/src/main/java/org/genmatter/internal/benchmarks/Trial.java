package org.genmatter.internal.benchmarks;

import org.genmatter.internal.video.Video;

/** One video of a benchmark: what inference may see, and apart from it what knows the truth. */
public record Trial(Video video, Judge judge) {}
