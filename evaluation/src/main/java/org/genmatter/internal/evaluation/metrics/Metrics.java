package org.genmatter.internal.evaluation.metrics;

import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** The metrics that mean something to the tables themselves. A benchmark may give any others. */
public final class Metrics {
    public static final String FALSE_AREA = "false_area";

    /** A chain's answer to a question that people were asked too. */
    public static final String ANSWER = "percent_same";

    /** The squared correlation of those answers with the people's. */
    public static final String HUMAN_CORRELATION = "human_r2";

    /**
     * It follows a particle's present label where particles change labels, so it does not compare across that divide.
     */
    public static final String MATTER_JACCARD = "jm";

    /** The highest such correlation that the noise in people's answers allows. */
    public static final String HUMAN_CEILING = HUMAN_CORRELATION + "_ceiling";

    /** How close one stimulus's answers are to people's. A correlation has no value for one stimulus. */
    public static final String AGREEMENT = "human_agreement";

    public static final String SPEED = "fps";

    private static final Set<String> BY_RULES =
            Set.of("j", "f", "jf", "j_union", "rotation_error", "translation_error");

    private static final List<String> LEADING = List.of(
            "j",
            "f",
            "jf",
            "j_union",
            MATTER_JACCARD,
            "jm_authors",
            "track_jaccard",
            "track_survival",
            "probe_jaccard",
            "probe_accuracy",
            HUMAN_CORRELATION,
            ANSWER);

    /** The order in which tables show metrics: the usual ones, any others by name, and speed last. */
    public static final Comparator<String> ORDER = Comparator.<String>comparingInt(metric -> LEADING.contains(metric)
                    ? LEADING.indexOf(metric)
                    : LEADING.size() + (metric.equals(SPEED) ? 1 : 0))
            .thenComparing(Comparator.naturalOrder());

    private Metrics() {}

    /** Whether a metric's value depends on the semi-supervised or unsupervised rules. */
    public static boolean followsRules(String metric) {
        return BY_RULES.contains(metric);
    }
}
