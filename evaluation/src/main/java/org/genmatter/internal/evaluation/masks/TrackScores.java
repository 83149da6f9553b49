package org.genmatter.internal.evaluation.masks;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;

/** The scores that the authors' script keeps of CoTracker3, in place of its tracks. They are taken as they are. */
final class TrackScores {
    private static final String BY_FRAME = "jaccard_scores";

    private TrackScores() {}

    static Location file(Location folder, String video) {
        return folder.child(video + "_results.json");
    }

    static List<Score> read(Location file) {
        try {
            Config results = ConfigFactory.parseString(
                    TextFile.read(file), ConfigParseOptions.defaults().setSyntax(ConfigSyntax.JSON));
            List<Double> values = results.hasPath(BY_FRAME)
                    ? results.getDoubleList(BY_FRAME)
                    : List.of(results.getDouble("mean_jaccard"));
            if (values.isEmpty() || !values.stream().allMatch(value -> value >= 0 && value <= 1)) {
                throw file.invalid("it needs at least one score, and each from 0 to 1");
            }
            int first = results.hasPath(BY_FRAME) ? 0 : -1;
            return IntStream.range(0, values.size())
                    .mapToObj(i -> new Score(first + i, 0, "track_jaccard", values.get(i)))
                    .toList();
        } catch (ConfigException e) {
            throw file.invalid("expected JSON with " + BY_FRAME + " or mean_jaccard: " + e.getMessage());
        }
    }
}
