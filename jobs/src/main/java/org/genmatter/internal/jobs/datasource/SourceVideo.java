package org.genmatter.internal.jobs.datasource;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.io.FilenameUtils;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.spark.sql.connector.read.InputPartition;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.evaluation.masks.PlainFolder;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;

/**
 * One video of a read, which is a partition.
 *
 * @param name what the tables call it
 * @param video its name in its dataset
 */
record SourceVideo(String name, Location data, Benchmark layout, String video) implements InputPartition {
    /** The videos of a dataset. */
    static List<SourceVideo> in(Location data, Benchmark layout, String prefix) {

        return layout.videos(data).stream()
                .map(video -> new SourceVideo(prefix + video, data, layout, video))
                .toList();
    }

    /**
     * The videos that a pattern of Hadoop's matches below a folder, or else those of the datasets that it matches. Each
     * is named by its path from that folder.
     */
    static List<SourceVideo> matching(Location base, String glob, Benchmark layout) {
        Map<String, Location> parents = Map.of("", base);
        List<String> parts = List.of(glob.split("/", -1));
        for (String part : parts.subList(0, parts.size() - 1)) {
            parents = folders(parents, part);
        }
        Predicate<String> wanted = pattern(parts.get(parts.size() - 1));
        List<SourceVideo> videos = new ArrayList<>();
        parents.forEach((prefix, parent) -> {
            Set<String> matched = parent.entries().stream()
                    .filter(entry -> wanted.test(entry.name()))
                    .map(entry -> entry.folder() ? entry.name() : FilenameUtils.removeExtension(entry.name()))
                    .collect(Collectors.toSet());
            if (!matched.isEmpty()
                    && new PlainFolder(parent, ReadingOptions.DEFAULT)
                            .catalog().videos().stream().anyMatch(matched::contains)) {
                in(parent, layout, prefix).stream()
                        .filter(video -> matched.contains(video.video))
                        .forEach(videos::add);
            }
        });
        if (videos.isEmpty()) {
            folders(parents, parts.get(parts.size() - 1))
                    .forEach((prefix, data) -> videos.addAll(in(data, layout, prefix)));
        }
        if (videos.isEmpty()) {
            throw base.invalid("no video or dataset in it matches " + glob);
        }
        return videos;
    }

    private static Map<String, Location> folders(Map<String, Location> parents, String part) {
        Predicate<String> wanted = pattern(part);
        Map<String, Location> found = new TreeMap<>();
        parents.forEach((prefix, parent) -> Listing.folders(parent).stream()
                .filter(folder -> wanted.test(folder.name()))
                .forEach(folder -> found.put(prefix + folder.name() + "/", folder)));
        return found;
    }

    private static Predicate<String> pattern(String part) {
        try {
            GlobFilter filter = new GlobFilter(part);
            return name -> filter.accept(new org.apache.hadoop.fs.Path(null, null, "/" + name));
        } catch (IOException e) {
            throw new BadInputException("'" + part + "' is not a pattern of paths: " + e.getMessage(), e);
        }
    }
}
