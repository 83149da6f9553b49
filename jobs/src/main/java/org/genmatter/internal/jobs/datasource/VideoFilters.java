package org.genmatter.internal.jobs.datasource;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Not;
import org.apache.spark.sql.sources.Or;
import org.apache.spark.sql.sources.StringContains;
import org.apache.spark.sql.sources.StringEndsWith;
import org.apache.spark.sql.sources.StringStartsWith;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Turns Spark's filters on the column {@code video} into tests of a name. */
final class VideoFilters {
    private VideoFilters() {}

    /** The test that a filter stands for, or nothing if it names another column or is of an unknown kind. */
    static Optional<Predicate<String>> of(Filter filter) {
        if (!Arrays.stream(filter.references()).allMatch("video"::equals)) {
            return Optional.empty();
        }
        if (filter instanceof Not not) {
            return of(not.child()).map(Predicate::negate);
        }
        if (filter instanceof And both) {
            return of(both.left()).flatMap(left -> of(both.right()).map(left::and));
        }
        if (filter instanceof Or either) {
            return of(either.left()).flatMap(left -> of(either.right()).map(left::or));
        }
        return Optional.ofNullable(simple(filter));
    }

    private static @Nullable Predicate<String> simple(Filter filter) {
        if (filter instanceof EqualTo test) {
            return video -> video.equals(test.value());
        }
        if (filter instanceof EqualNullSafe test) {
            return video -> video.equals(test.value());
        }
        if (filter instanceof In test) {
            return video -> Arrays.asList(test.values()).contains(video);
        }
        if (filter instanceof StringStartsWith test) {
            return video -> video.startsWith(test.value());
        }
        if (filter instanceof StringEndsWith test) {
            return video -> video.endsWith(test.value());
        }
        if (filter instanceof StringContains test) {
            return video -> video.contains(test.value());
        }
        if (filter instanceof GreaterThan test) {
            return video -> order(video, test.value()) > 0;
        }
        if (filter instanceof GreaterThanOrEqual test) {
            return video -> order(video, test.value()) >= 0;
        }
        if (filter instanceof LessThan test) {
            return video -> order(video, test.value()) < 0;
        }
        if (filter instanceof LessThanOrEqual test) {
            return video -> order(video, test.value()) <= 0;
        }
        return null;
    }

    /** Spark orders text by its UTF-8 bytes. */
    private static int order(String video, Object other) {
        return UTF8String.fromString(video).binaryCompare(UTF8String.fromString(String.valueOf(other)));
    }
}
