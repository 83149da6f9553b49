package org.genmatter.internal.jobs.plan;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.genmatter.api.BadInputException;

/** Reads lists of seeds such as {@code 3}, {@code 0-4} and {@code 1,7}. */
public final class Seeds {
    private static final int MAX_SEEDS = 100_000;
    private static final Pattern RANGE = Pattern.compile("\\s*(\\d{1,9})\\s*(?:-\\s*(\\d{1,9})\\s*)?");

    private Seeds() {}

    public static List<Integer> parse(String text) {
        Set<Integer> seeds = new TreeSet<>();
        for (String part : text.split(",", -1)) {
            Matcher range = RANGE.matcher(part);
            if (!range.matches()) {
                throw new BadInputException("Seeds are written like 3, 0-4 or 1,7, but these are '" + text + "'");
            }
            int first = Integer.parseInt(range.group(1));
            int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
            if (last < first || seeds.size() + last - first >= MAX_SEEDS) {
                throw new BadInputException(
                        "The seeds '" + text + "' must run upwards, and number at most " + MAX_SEEDS);
            }
            IntStream.rangeClosed(first, last).forEach(seeds::add);
        }
        return List.copyOf(seeds);
    }
}
