package org.genmatter.internal.jobs.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.settings.Keys;

/**
 * Random search: so many trials, each with a value from every range. More trials keep the earlier ones, and so their
 * stored units.
 */
public record Search(List<Range> ranges, int trials) {
    public static final int USUAL_TRIALS = 20;
    private static final int MOST_TRIALS = 10_000;
    private static final MathContext DIGITS = new MathContext(4);

    /** The values that a key is drawn from: evenly, or evenly in their logarithm. */
    public record Range(
            String key, BigDecimal low, BigDecimal high, boolean logarithmic, boolean whole, String source) {
        private static final String NUMBER = "(-?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d{1,2})?)";
        private static final Pattern FORM =
                Pattern.compile("\\s*([^=\\s]+)\\s*=\\s*" + NUMBER + "\\.\\." + NUMBER + "(:log)?\\s*");

        /**
         * Parses {@code key=low..high}, perhaps with {@code :log}. A plug-in's key is whole if both ends are written
         * so.
         */
        public static Range parse(String text, String source) {
            Matcher parts = FORM.matcher(text);
            if (!parts.matches()) {
                throw new BadInputException(source + " " + text + ": expected KEY=LOW..HIGH or KEY=LOW..HIGH:log");
            }
            boolean whole = Keys.ALL.stream()
                    .filter(key -> key.name().equals(parts.group(1)))
                    .findFirst()
                    .map(key -> key.type().isWhole())
                    .orElse((parts.group(2) + parts.group(3)).matches("[-\\d]+"));
            Range range = new Range(
                    parts.group(1),
                    new BigDecimal(parts.group(2)),
                    new BigDecimal(parts.group(3)),
                    parts.group(4) != null,
                    whole,
                    source);
            if (range.low.compareTo(range.high) >= 0 || (range.logarithmic && range.low.signum() <= 0)) {
                throw new BadInputException(source + " " + text + ": LOW must be under HIGH, and above zero with :log");
            }
            return range;
        }

        private Grid.Axis draw(int trial) {
            double share = RandomKey.of(trial).child(key).uniform(0, 0);
            // Each whole number owns the values that round to it, at the ends too.
            double from = low.doubleValue() - (whole ? 0.5 : 0);
            double to = high.doubleValue() + (whole ? 0.5 : 0);
            double value = logarithmic ? from * Math.pow(to / from, share) : from + share * (to - from);
            return at(
                    whole
                            ? BigDecimal.valueOf(Math.round(value))
                            : BigDecimal.valueOf(value).round(DIGITS).max(low).min(high));
        }

        private Grid.Axis at(BigDecimal value) {
            return new Grid.Axis(key, List.of(value.stripTrailingZeros().toPlainString()), source);
        }
    }

    public Search {
        if (trials < 1 || trials > MOST_TRIALS) {
            throw new BadInputException("The number of trials must be from 1 to " + MOST_TRIALS + ", but is " + trials);
        }
    }

    /** Trials that drew the same values are one. With no range there is one point, which sets nothing. */
    List<List<Grid.Axis>> points() {
        return IntStream.range(0, trials)
                .mapToObj(
                        trial -> ranges.stream().map(range -> range.draw(trial)).toList())
                .distinct()
                .toList();
    }

    Stream<Grid.Axis> ends() {
        return ranges.stream().flatMap(range -> Stream.of(range.at(range.low), range.at(range.high)));
    }
}
