package org.genmatter.internal.io.storage;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.jspecify.annotations.Nullable;

/** Values that are read one at a time, so that a long video takes no more memory than a short one. */
@FunctionalInterface
public interface Source<T> extends AutoCloseable {
    /** The next value, or null after the last. */
    @Nullable
    T next();

    @Override
    default void close() {}

    static <T> Source<T> of(List<T> values) {
        Iterator<T> iterator = values.iterator();
        return () -> iterator.hasNext() ? iterator.next() : null;
    }

    /** The next value, whose absence is the given mistake in the input. */
    default T require(String mistake) {
        T value = next();
        if (value == null) {
            throw new BadInputException(mistake);
        }
        return value;
    }

    default <U> Source<U> map(Function<T, U> function) {
        Source<U> mapped = () -> {
            T value = next();
            return value == null ? null : function.apply(value);
        };
        return mapped.closing(this::close);
    }

    /** At most so many of the values. */
    default Source<T> limit(int count) {
        AtomicInteger taken = new AtomicInteger();
        Source<T> some = () -> taken.getAndIncrement() < count ? next() : null;
        return some.closing(this::close);
    }

    /** The values of one source after another's. Each is opened when its turn comes. */
    static <T> Source<T> concat(Source<Source<T>> parts) {
        return new Source<>() {
            private @Nullable Source<T> part = parts.next();

            @Override
            public @Nullable T next() {
                for (; part != null; part = parts.next()) {
                    T value = part.next();
                    if (value != null) {
                        return value;
                    }
                    close();
                }
                return null;
            }

            @Override
            public void close() {
                if (part != null) {
                    part.close();
                    part = null;
                }
            }
        };
    }

    /** This source, which also runs an action when it is closed. */
    default Source<T> closing(Runnable action) {
        Source<T> inner = this;
        return new Source<>() {
            @Override
            public @Nullable T next() {
                return inner.next();
            }

            @Override
            public void close() {
                try {
                    inner.close();
                } finally {
                    action.run();
                }
            }
        };
    }

    /** The remaining values. The source is closed after the last. */
    default Iterator<T> iterator() {
        return Stream.generate(() -> {
                    T value = next();
                    if (value == null) {
                        close();
                    }
                    return Optional.ofNullable(value);
                })
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .iterator();
    }

    /** Passes on every remaining value, and closes the source. */
    default void drain(Consumer<T> action) {
        try {
            for (T value = next(); value != null; value = next()) {
                action.accept(value);
            }
        } finally {
            close();
        }
    }
}
