package org.genmatter.internal.io.pairing;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Location;

/**
 * Files by the index of the frame that each belongs to. Files that share no name or number with the frames are taken in
 * order, if there is one for each frame.
 *
 * @param remarks what a user should know about how they were paired
 */
public record Pairing(NavigableMap<Integer, Location> files, List<String> remarks) {
    private static final String WAY_OUT =
            " Rename the files, or give --pair-by order if the first belongs to the first frame, and so on.";

    /** True masks, which any of the frames may have. */
    public static Pairing ofMasks(FrameNames frames, List<Location> files, PairBy by) {
        if (files.size() == 1 && by == PairBy.NAME) {
            int frame = frames.namesake(files.get(0)).orElse(0);
            // A clip's frames have no names, so its first mask may be numbered from one.
            boolean first = frame == 1
                    && frames.equals(FrameNames.numbered(frames.count()))
                    && !files.get(0).stem().equals(frames.names().get(1));
            return new Pairing(new TreeMap<>(Map.of(first ? 0 : frame, files.get(0))), List.of());
        }
        Match match = new Match(frames, files);
        if (by == PairBy.ORDER || (!match.isWhole() && files.size() == frames.count() && match.isRenumbering())) {
            return inOrder(frames, files, by);
        }
        match.requireNoStray(false);
        return match.pairing();
    }

    /**
     * Flow, depth or features, which every frame needs. Where frames and depth are named by different times, each frame
     * takes the nearest.
     *
     * @param isFlow whether they lead from each frame to the next, so that the last frame may have none
     */
    public static Pairing ofInputs(FrameNames frames, List<Location> files, boolean isFlow, PairBy by) {
        Match match = new Match(frames, files);
        int needed = frames.count() - (isFlow ? 1 : 0);
        boolean complete =
                match.isWhole() && match.firstMissing(frame -> frame < needed).isEmpty();
        Optional<int[]> nearest = isFlow || complete || by == PairBy.ORDER
                ? Optional.empty()
                : Times.in(frames).flatMap(own -> Times.in(FrameNames.of(files)).map(own::nearest));
        if (nearest.isPresent()) {
            return byTime(frames, files, nearest.get());
        }
        if (by == PairBy.ORDER
                || (!complete && files.size() >= needed && files.size() <= frames.count() && match.isRenumbering())) {
            return inOrder(frames, files, by);
        }
        match.requireEvery(frame -> frame < needed);
        // Flow that leads to a frame in between is not the flow to the next one.
        match.requireNoStray(!isFlow);
        return match.pairing();
    }

    /**
     * Another method's masks, which may also be numbered from 00000 whatever the frames are called, as ours are.
     *
     * @param needed the frames that are scored
     */
    public static Pairing ofPredictions(FrameNames frames, List<Location> files, IntPredicate needed, PairBy by) {
        Match match = new Match(frames, files);
        if (by == PairBy.ORDER) {
            Pairing pairing = inOrder(frames, files, by);
            if (IntStream.range(files.size(), frames.count()).anyMatch(needed)) {
                throw files.get(files.size() - 1)
                        .invalid("this is the last prediction, but there are " + frames.count() + " frames");
            }
            return pairing;
        }
        if (match.firstStray(true).isEmpty() && match.firstMissing(needed).isEmpty()) {
            return match.pairing();
        }
        Match fromZero = new Match(FrameNames.numbered(frames.count()), files);
        if (fromZero.isWhole() && fromZero.firstMissing(needed).isEmpty()) {
            return fromZero.pairing();
        }
        if (match.isDisjoint() && files.size() == frames.count()) {
            return inOrder(frames, files, by);
        }
        match.requireNoStray(true);
        match.requireEvery(needed);
        throw new IllegalStateException("The predictions pair with the frames after all");
    }

    private static Pairing byTime(FrameNames frames, List<Location> files, int[] nearest) {
        NavigableMap<Integer, Location> paired = new TreeMap<>();
        for (int frame = 0; frame < nearest.length; frame++) {
            if (nearest[frame] < 0) {
                throw files.get(0)
                        .invalid(
                                "this file and those after it are named by their times, and none is near the time of the frame "
                                        + frames.names().get(frame) + "." + WAY_OUT);
            }
            paired.put(frame, files.get(nearest[frame]));
        }
        return new Pairing(paired, List.of());
    }

    private static Pairing inOrder(FrameNames frames, List<Location> files, PairBy by) {
        if (files.size() > frames.count()) {
            throw files.get(frames.count())
                    .invalid("this is file " + (frames.count() + 1) + " of " + files.size() + ", but there are only "
                            + frames.count() + " frames");
        }
        NavigableMap<Integer, Location> paired = new TreeMap<>();
        files.forEach(file -> paired.put(paired.size(), file));
        boolean said = by == PairBy.ORDER || files.isEmpty() || new Match(frames, files).isDisjoint();
        return new Pairing(
                paired,
                said
                        ? List.of()
                        : List.of(files.get(0)
                                + " and the files after it are numbered otherwise than the frames. They are taken in order, from frame "
                                + frames.names().get(0) + "."));
    }

    /** Files against frames by name or number. */
    private static final class Match {
        private final FrameNames frames;
        private final List<Location> files;
        private final int[] places;

        Match(FrameNames frames, List<Location> files) {
            this.frames = frames;
            this.files = files;
            places = frames.find(FrameNames.of(files));
        }

        boolean isWhole() {
            return Arrays.stream(places).allMatch(frame -> frame >= 0);
        }

        boolean isDisjoint() {
            return Arrays.stream(places).allMatch(frame -> frame < 0);
        }

        /** Whether the files could be the frames' under other numbers: unrelated ones, or a count with no hole. */
        boolean isRenumbering() {
            List<BigDecimal> numbers = FrameNames.of(files).numbers();
            boolean counted = !numbers.isEmpty()
                    && numbers.get(0).intValue() <= 1
                    && IntStream.range(1, numbers.size())
                            .allMatch(i ->
                                    numbers.get(i).subtract(numbers.get(i - 1)).compareTo(BigDecimal.ONE) == 0);
            return isDisjoint() || counted;
        }

        OptionalInt firstMissing(IntPredicate needed) {
            Set<Integer> found = Arrays.stream(places).boxed().collect(Collectors.toSet());
            return IntStream.range(0, frames.count())
                    .filter(needed)
                    .filter(frame -> !found.contains(frame))
                    .findFirst();
        }

        /** The first file of no frame. Where frames were kept at intervals, the files in between may be allowed. */
        OptionalInt firstStray(boolean allowBetween) {
            List<BigDecimal> own = frames.numbers();
            List<BigDecimal> theirs = FrameNames.of(files).numbers();
            if (!allowBetween || own.size() < 2 || theirs.isEmpty()) {
                return IntStream.range(0, places.length)
                        .filter(i -> places[i] < 0)
                        .findFirst();
            }
            BigDecimal last = own.get(own.size() - 1);
            BigDecimal beyond = last.add(last.subtract(own.get(own.size() - 2)));
            return IntStream.range(0, places.length)
                    .filter(i -> places[i] < 0
                            && (theirs.get(i).compareTo(own.get(0)) < 0
                                    || theirs.get(i).compareTo(beyond) >= 0))
                    .findFirst();
        }

        void requireNoStray(boolean allowBetween) {
            firstStray(allowBetween).ifPresent(i -> {
                throw files.get(i)
                        .invalid("no frame has this name or number. The " + frames.count() + " frames run from "
                                + frames.names().get(0) + " to "
                                + frames.names().get(frames.count() - 1) + ", and there are " + files.size() + " files."
                                + WAY_OUT);
            });
        }

        void requireEvery(IntPredicate needed) {
            firstMissing(needed).ifPresent(frame -> {
                Location last = files.get(files.size() - 1);
                throw new BadInputException(last.toString()
                                .substring(
                                        0,
                                        last.toString().length() - last.name().length())
                        + frames.names().get(frame) + "." + last.extension()
                        + ": there is no such file, and none of the " + files.size()
                        + " beside it has that frame's number." + (files.size() >= frames.count() - 1 ? WAY_OUT : ""));
            });
        }

        Pairing pairing() {
            NavigableMap<Integer, Location> paired = new TreeMap<>();
            for (int i = 0; i < places.length; i++) {
                Location other = places[i] < 0 ? null : paired.put(places[i], files.get(i));
                if (other != null) {
                    throw files.get(i).invalid("it belongs to the same frame as " + other.name());
                }
            }
            return new Pairing(paired, List.of());
        }
    }
}
