package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.FileSnapshot;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Ingredients;
import org.genmatter.internal.jobs.store.KnownDigests;
import org.genmatter.internal.perception.layers.LayerCache;
import org.genmatter.internal.perception.video.Video;

/**
 * What the plan found in one video's files. Every key of the video's units is made from it.
 *
 * @param digest that of all that a unit can read of the video and its truth
 * @param content the digest of its frames alone
 * @param bytes the size of those
 * @param truth the digest of its truth's files, and of how they are read
 * @param inputs the digest of its frames and of every other file that inference may read
 * @param stamps those of its frames, its other inputs and its truth, from before they were read
 */
record Evidence(String digest, String content, long bytes, String truth, String inputs, List<String> stamps)
        implements Serializable {
    static final Evidence NONE = new Evidence("", "", 0, "", "", List.of());

    static Evidence of(String code, Benchmark benchmark, BenchmarkCase found, KnownDigests digests) {
        Ingredients held = new Ingredients(found.video(), found.truth(), found.presenter());
        List<List<Location>> groups = groups(found);
        List<KnownDigests.Content> contents = groups.stream().map(digests::of).toList();
        // A name can say how its file is read. The frames' names are in the description if anything depends on them.
        Map<Location, String> roles = new HashMap<>();
        for (int group = groups.size() - 1; group >= 0; group--) {
            for (Location file : groups.get(group)) {
                roles.put(file, roles.size() + " " + (group == 0 ? file.extension() : file.name()));
            }
        }
        String places = held.places().stream()
                .map(place -> roles.containsKey(place) ? roles.get(place) : undeclared(place, digests))
                .toList()
                .toString();
        return new Evidence(
                Digests.ofText(
                        code,
                        benchmark.family(),
                        benchmark.getClass().getName(),
                        benchmark.version(),
                        held.description(),
                        places,
                        contents.stream()
                                .map(KnownDigests.Content::digest)
                                .toList()
                                .toString()),
                contents.get(0).digest(),
                contents.get(0).bytes(),
                Digests.ofText(contents.get(2).digest(), found.truth().reading())
                        .substring(0, 16),
                Digests.ofText(contents.get(0).digest(), contents.get(1).digest())
                        .substring(0, 16),
                contents.stream().map(content -> content.before().stamps()).toList());
    }

    /** Every file that a video and its truth declare. */
    static Stream<Location> files(BenchmarkCase found) {
        return groups(found).stream().flatMap(List::stream);
    }

    String key(String recipe, int seed) {
        return Digests.ofText(digest, recipe, String.valueOf(seed)).substring(0, 32);
    }

    LayerCache layers(Location cache, Video video, Hardware hardware) {
        return new LayerCache(cache, content, new FileSnapshot(video.primaryFiles(), stamps.get(0)), hardware);
    }

    /** Whatever is about to be stored under one of the keys must come from the files that gave the key. */
    void requireUnchanged(BenchmarkCase found) {
        List<List<Location>> groups = groups(found);
        for (int group = 0; group < groups.size(); group++) {
            if (!FileSnapshot.of(groups.get(group)).stamps().equals(stamps.get(group))) {
                throw FileSnapshot.changed(
                        groups.get(groups.get(group).isEmpty() ? 0 : group).get(0));
            }
        }
    }

    private static List<List<Location>> groups(BenchmarkCase found) {
        return List.of(
                found.video().primaryFiles(),
                present(found.video().otherFiles()),
                found.truth().files());
    }

    /** A missing file fails only the methods that read it. */
    private static List<Location> present(List<Location> files) {
        try {
            Location.stampsOf(files);
            return files;
        } catch (BadInputException someAreMissing) {
            return files.stream().filter(Location::isFile).toList();
        }
    }

    /** A file that is held may be read, even if nothing declares it. */
    private static String undeclared(Location place, KnownDigests digests) {
        return place.isFile() ? place.name() + digests.of(List.of(place)).digest() : "-";
    }
}
