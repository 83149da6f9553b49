package org.genmatter.internal.torch.kernel;

import ai.djl.pytorch.jni.JniUtils;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The operators that some sweeps call, as PyTorch's profiler sees them.
 *
 * @param called those that the scripts call themselves
 * @param launched those of them that compute, and are not only a view of a tensor
 * @param waits those, at any depth, that make a GPU's caller wait for it
 */
public record OperatorCount(int called, int launched, int waits) {
    /**
     * The scripts' function {@code read} is their only use of {@code hstack}. The others read a value for themselves.
     */
    private static final Pattern WAITING = Pattern.compile(
            "aten::(hstack|nonzero|masked_select|unique.*|repeat_interleave|bincount|_?linalg_(?!cross).*)");

    private static final Pattern READING = Pattern.compile("aten::(item|is_nonzero|equal)");
    private static final Pattern VIEW = Pattern.compile(
            "aten::(select|slice|unsqueeze|view|reshape|transpose|t|permute|expand|expand_as|flatten|unflatten|diagonal|unbind|empty_like)");

    /** Counts the work between the start of a profile and its end. Nothing else may use PyTorch meanwhile. */
    public static OperatorCount of(Runnable work) throws IOException {
        Path trace = Files.createTempFile("genmatter-trace", ".json");
        try {
            JniUtils.startProfile(false, false, false);
            try {
                work.run();
            } finally {
                JniUtils.stopProfile(trace.toString());
            }
            return of(Files.readString(trace));
        } finally {
            Files.delete(trace);
        }
    }

    /** What each of so many more sweeps adds to this count. */
    public OperatorCount perSweep(OperatorCount longer, int more) {
        return new OperatorCount(
                (longer.called - called) / more, (longer.launched - launched) / more, (longer.waits - waits) / more);
    }

    private static OperatorCount of(String trace) {
        record Event(String name, double start, double end) {}
        List<Event> events = Pattern.compile(
                        "\"name\": \"(aten::\\w+)\",[^}]*?\"ts\": ([\\d.e+]+),\\s*\"dur\": ([\\d.e+]+)")
                .matcher(trace)
                .results()
                .map(found -> new Event(
                        found.group(1),
                        Double.parseDouble(found.group(2)),
                        Double.parseDouble(found.group(2)) + Double.parseDouble(found.group(3))))
                .sorted(Comparator.comparingDouble(Event::start).thenComparingDouble(event -> -event.end))
                .toList();
        List<String> outermost = new ArrayList<>();
        double end = -1;
        for (Event event : events) {
            if (event.start >= end) {
                outermost.add(event.name);
                end = event.end;
            }
        }
        return new OperatorCount(
                outermost.size(),
                (int) outermost.stream()
                        .filter(VIEW.asMatchPredicate().negate())
                        .count(),
                (int) (events.stream()
                                .map(Event::name)
                                .filter(WAITING.asMatchPredicate())
                                .count()
                        + outermost.stream().filter(READING.asMatchPredicate()).count()));
    }
}
