package org.genmatter.internal.core.inference;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.factors.Density;
import org.genmatter.internal.core.factors.SceneModel;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.core.scene.Sightings;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.core.scene.Window;
import org.genmatter.internal.core.settings.Settings;

/**
 * Explains a video's tracks, a window at a time. The search looks only at key frames, and the frames between them are
 * filled in afterwards. A step is a function from one {@link Backlog} to the next, so memory does not grow with the
 * video.
 *
 * @param focal the pixels in a unit of X / Z
 */
public record SceneSmoother(SceneModel model, SearchConfig search, double focal, RandomKey key) {
    /** Key frames are so close that a track has this many steps on average. */
    private static final double STEPS = 10;

    /** Over more frames than this, a body's shift and growth are too poor a start. */
    private static final int LONGEST_STRIDE = 4;

    /** The fewest key frames of a track that the search looks at. */
    private static final int BRIEFEST = 4;

    /** A frame that must be answered at once is explained with so many frames, and with this share of the patience. */
    private static final int TRAILING = 12;

    private static final int HASTE = 5;

    public static SceneSmoother from(Settings settings, double focal, RandomKey key) {
        return new SceneSmoother(SceneModel.from(settings), SearchConfig.from(settings), focal, key);
    }

    /** The frames that are still needed. It never changes. */
    public static final class Backlog {
        public static final Backlog EMPTY = new Backlog(List.of(), 0, 0, 0, Lineage.NONE);

        private final List<Sightings> frames;
        private final int origin;

        /** The first frame that has not been given out, and the number of windows so far. */
        private final int due;

        private final int windows;
        private final Lineage lineage;

        private Backlog(List<Sightings> frames, int origin, int due, int windows, Lineage lineage) {
            this.frames = frames;
            this.origin = origin;
            this.due = due;
            this.windows = windows;
            this.lineage = lineage;
        }

        /** The backlog of a mark, before its frames are added. */
        static Backlog of(SceneMark mark) {
            return new Backlog(List.of(), mark.origin(), mark.due(), mark.windows(), mark.lineage());
        }

        SceneMark mark(Courses courses) {
            return new SceneMark(SceneMark.FORMAT, origin, due, windows, lineage, courses);
        }

        public Backlog with(Sightings next) {
            return new Backlog(Stream.concat(frames.stream(), Stream.of(next)).toList(), origin, due, windows, lineage);
        }

        public Backlog withoutLast() {
            return new Backlog(frames.subList(0, frames.size() - 1), origin, due, windows, lineage);
        }

        /** Whether every frame has been given out. */
        public boolean isDone() {
            return due == origin + frames.size();
        }
    }

    /** Some frames in order, and what is left. */
    public record Step(List<SceneFrame> frames, Backlog backlog) {}

    /** Whether there are frames enough for a window, whatever is still to come. */
    public boolean isFull(Backlog backlog) {
        return backlog.frames.size() > LONGEST_STRIDE * search.window();
    }

    /** Explains one window, and gives out its frames up to the middle of its overlap with the next. */
    public Step next(Backlog backlog) {
        int left = backlog.frames.size() - 1;
        double stride = stride(backlog.frames);
        int span = (int) Math.min(left, Math.round(stride * (search.window() - 1)));
        double hop = stride * Math.floor(2.0 * search.window() / 3);
        // The last windows are spread evenly, so that none is short.
        int advance = span == left ? left + 1 : (int) Math.round((left - span) / Math.ceil((left - span) / hop));
        advance = span < left ? Math.min(span, advance) : advance;
        return explain(
                backlog,
                span,
                stride,
                search.patience(),
                backlog.due,
                backlog.origin + (span == left ? left + 1 : (advance + span) / 2),
                advance);
    }

    /** Explains the latest frames, and gives out the last three, or all that there are. */
    public Step latest(Backlog backlog) {
        int span = backlog.frames.size() - 1;
        int end = backlog.origin + span + 1;
        return explain(
                backlog,
                span,
                Math.max(1, 2.0 * span / TRAILING),
                search.patience() / HASTE,
                Math.max(backlog.origin, end - 3),
                end,
                Math.max(0, span + 2 - TRAILING));
    }

    private Step explain(Backlog backlog, int span, double stride, int patience, int from, int to, int dropped) {
        int steps = Math.max(1, (int) Math.round(span / stride));
        int[] frames =
                IntStream.rangeClosed(backlog.origin, backlog.origin + span).toArray();
        int[] keys = IntStream.rangeClosed(0, steps)
                .map(step -> backlog.origin + (int) Math.round((double) step * span / steps))
                .distinct()
                .toArray();
        NavigableMap<Integer, Track> present = tracks(backlog, frames);
        NavigableMap<Integer, Track> keyed = tracks(backlog, keys);
        // The briefest tracks are mostly the tracker's slips. They get their bodies afterwards.
        keyed.values().removeIf(track -> track.length() < Math.min(BRIEFEST, keys.length / 2));
        Lineage lineage = backlog.lineage;
        List<SceneFrame> given = Collections.nCopies(Math.max(0, to - from), SceneFrame.EMPTY);
        if (!keyed.isEmpty()) {
            int[] searched = numbers(keyed);
            Density density = Density.of(new Window(List.copyOf(keyed.values()), keys, focal), model);
            SceneSearch searcher =
                    new SceneSearch(density, key.child(backlog.windows).draws());
            WindowResult result = WindowResult.of(
                    new Window(List.copyOf(present.values()), frames, focal),
                    numbers(present),
                    Arrays.stream(numbers(present))
                            .map(track -> Arrays.binarySearch(searched, track))
                            .toArray(),
                    density,
                    searcher.improve(searcher.from(lineage.start(searched)), patience));
            Lineage.Named named = lineage.name(result);
            lineage = named.lineage();
            given = IntStream.range(from, to)
                    .mapToObj(frame -> result.frame(frame, named.objects(), backlog.windows))
                    .toList();
        }
        return new Step(
                given,
                new Backlog(
                        List.copyOf(backlog.frames.subList(dropped, backlog.frames.size())),
                        backlog.origin + dropped,
                        Math.max(from, to),
                        backlog.windows + 1,
                        lineage));
    }

    private static double stride(List<Sightings> frames) {
        long tracks = frames.stream()
                .flatMapToInt(frame -> Arrays.stream(frame.tracks()))
                .distinct()
                .count();
        double steps = (double) frames.stream()
                                .mapToInt(frame -> frame.tracks().length)
                                .sum()
                        / Math.max(1, tracks)
                - 1;
        return Math.max(1, Math.min(LONGEST_STRIDE, steps / STEPS));
    }

    /** By number, the tracks that are on two of some frames. Those are numbered anew from zero. */
    private static NavigableMap<Integer, Track> tracks(Backlog backlog, int[] frames) {
        Map<Integer, Map<Integer, double[]>> places = new HashMap<>();
        for (int k = 0; k < frames.length; k++) {
            Sightings seen = backlog.frames.get(frames[k] - backlog.origin);
            for (int n = 0; n < seen.tracks().length; n++) {
                places.computeIfAbsent(seen.tracks()[n], absent -> new HashMap<>())
                        .put(k, seen.places()[n]);
            }
        }
        NavigableMap<Integer, Track> tracks = new TreeMap<>();
        places.forEach((number, own) -> tracks.put(number, Track.of(own)));
        tracks.values().removeIf(track -> track.length() < 2);
        return tracks;
    }

    private static int[] numbers(NavigableMap<Integer, Track> tracks) {
        return tracks.keySet().stream().mapToInt(number -> number).toArray();
    }
}
