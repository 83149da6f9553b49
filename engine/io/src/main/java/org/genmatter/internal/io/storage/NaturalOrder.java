package org.genmatter.internal.io.storage;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Orders names by the values of the numbers in them: 2 before 10, and 0.25 before 0.5. Digits on both sides of a point
 * are a decimal fraction, unless the folder shows that they are two counters, as with take1.9 beside take1.10.
 */
public final class NaturalOrder {
    private static final Pattern WHOLE = Pattern.compile("\\d+");
    private static final Pattern DECIMAL =
            Pattern.compile("^-?\\d+(\\.\\d+)?(e[-+]\\d{1,2})?$|(?<!\\d\\.|\\d)\\d+\\.\\d+(?!\\.?\\d)|\\d+");

    private final Pattern number;

    /** The order that suits some names, which have no extension. */
    public NaturalOrder(Collection<String> names) {
        List<String> fractions = names.stream()
                .flatMap(name -> DECIMAL.matcher(name).results())
                .map(found -> found.group())
                .filter(text -> text.contains("."))
                .map(text -> text.substring(text.indexOf('.') + 1))
                .toList();
        // A program writes fractions at one width, or else without zeros at their ends.
        boolean counters = fractions.stream().map(String::length).distinct().count() > 1
                && fractions.stream().anyMatch(digits -> digits.matches("\\d+0"));
        number = counters ? WHOLE : DECIMAL;
    }

    /** A name as its numbers, and the text around them, of which there is one piece more. */
    public record Parts(List<String> texts, List<BigDecimal> numbers) implements Comparable<Parts> {
        @Override
        public int compareTo(Parts other) {
            for (int i = 0; ; i++) {
                // A number sorts among text as a digit does.
                int order = (texts.get(i) + (i < numbers.size() ? "0" : "."))
                        .compareTo(other.texts.get(i) + (i < other.numbers.size() ? "0" : "."));
                if (order != 0 || i == numbers.size()) {
                    return order;
                }
                order = numbers.get(i).compareTo(other.numbers.get(i));
                if (order != 0) {
                    return order;
                }
            }
        }
    }

    public Parts parts(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return new Parts(
                List.of(number.matcher(lower).replaceAll("/").split("/", -1)),
                number.matcher(lower)
                        .results()
                        .map(found -> new BigDecimal(found.group()).stripTrailingZeros())
                        .toList());
    }
}
