package org.genmatter.internal.io.pairing;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The times at which a sensor's pictures were taken, in any one unit. */
public record Times(List<BigDecimal> values) {
    /** A whole number this large is a clock's reading, and no frame's number. */
    private static final BigDecimal LEAST_WHOLE = BigDecimal.valueOf(100_000_000);

    /** The times in some files' names, if their numbers are times. */
    public static Optional<Times> in(FrameNames names) {
        List<BigDecimal> numbers = names.numbers();
        return Optional.of(new Times(numbers))
                .filter(times -> numbers.size() > 1
                        && numbers.stream()
                                .anyMatch(number -> number.scale() > 0 || number.compareTo(LEAST_WHOLE) >= 0));
    }

    /** The median time from one picture to the next. */
    public double interval() {
        return IntStream.range(1, values.size())
                .mapToDouble(
                        i -> values.get(i).subtract(values.get(i - 1)).abs().doubleValue())
                .sorted()
                .skip(Math.max(0, values.size() - 2) / 2)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * For each of these times, the place of the nearest among some others, or −1 if that is over a picture's interval
     * away.
     */
    public int[] nearest(Times others) {
        NavigableMap<BigDecimal, Integer> places = new TreeMap<>();
        IntStream.range(0, others.values.size()).forEach(i -> places.put(others.values.get(i), i));
        double reach = Math.min(interval(), others.interval());
        return values.stream()
                .mapToInt(time -> Stream.of(places.floorEntry(time), places.ceilingEntry(time))
                        .filter(Objects::nonNull)
                        .min(Comparator.comparing(
                                other -> other.getKey().subtract(time).abs()))
                        .filter(other -> other.getKey().subtract(time).abs().doubleValue() < reach)
                        .map(Map.Entry::getValue)
                        .orElse(-1))
                .toArray();
    }
}
