package org.genmatter.internal.jobs.points;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.io.FilenameUtils;
import org.genmatter.internal.io.pairing.FrameNames;

/**
 * SLEAP's analysis CSV: a row for each animal in each frame, with columns such as {@code nose.x} and {@code nose.y}.
 */
final class Sleap implements PointFormat {
    @Override
    public Optional<List<Named>> read(PointTable table, FrameNames frames) {
        List<String> header = table.rows().get(0).lowerCase();
        if (!header.contains("frame_idx")) {
            return Optional.empty();
        }
        Map<String, List<PointTable.Row>> animals = new LinkedHashMap<>();
        Map<Integer, Integer> untracked = new HashMap<>();
        for (PointTable.Row row : table.rows().subList(1, table.rows().size())) {
            PointTable.requireWithin(row, header);
            String track = row.cell(header.indexOf("track"));
            int frame = table.frame(row, header.indexOf("frame_idx"));
            animals.computeIfAbsent(
                            track.isEmpty() ? "instance " + untracked.merge(frame, 1, Integer::sum) : track,
                            absent -> new ArrayList<>())
                    .add(row);
        }
        List<Named> points = new ArrayList<>();
        animals.forEach((animal, rows) -> IntStream.range(0, header.size())
                .filter(x -> header.get(x).endsWith(".x"))
                .forEach(x -> {
                    int y = header.indexOf(header.get(x).replaceFirst("x$", "y"));
                    String name = animal + " "
                            + FilenameUtils.removeExtension(table.rows().get(0).cell(x));
                    rows.forEach(row -> table.point(row, table.frame(row, header.indexOf("frame_idx")), x, y)
                            .ifPresent(point -> points.add(new Named(name, point))));
                }));
        return Optional.of(points);
    }
}
