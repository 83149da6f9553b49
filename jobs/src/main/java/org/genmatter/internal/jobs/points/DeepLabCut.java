package org.genmatter.internal.jobs.points;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FilenameUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.pairing.FrameNames;

/**
 * DeepLabCut's labels and predictions: header rows for the scorer, perhaps the individuals, the body parts and the
 * coordinates.
 */
final class DeepLabCut implements PointFormat {
    /** Its own default for a prediction that is not to be trusted. */
    private static final double LEAST_LIKELIHOOD = 0.6;

    @Override
    public Optional<List<Named>> read(PointTable table, FrameNames frames) {
        List<PointTable.Row> rows = table.rows();
        int last = IntStream.range(0, Math.min(4, rows.size()))
                .filter(i -> rows.get(i).cell(0).equalsIgnoreCase("coords"))
                .findFirst()
                .orElse(-1);
        if (last < 0) {
            return Optional.empty();
        }
        List<String> coords = rows.get(last).lowerCase();
        int first = coords.indexOf("x");
        List<PointTable.Row> body = rows.subList(last + 1, rows.size());
        if (first < 1
                || body.stream()
                                .map(row -> FilenameUtils.getPath(path(row, first)))
                                .distinct()
                                .count()
                        > 1) {
            throw table.file()
                    .invalid(
                            first < 1
                                    ? "its row coords has no x"
                                    : "it has the labels of several videos. Give the file of this video's own folder.");
        }
        List<Named> points = new ArrayList<>();
        for (int x : IntStream.range(0, coords.size())
                .filter(column -> coords.get(column).equals("x"))
                .toArray()) {
            String name = rows.subList(0, last).stream()
                    .filter(row -> !row.cell(0).equalsIgnoreCase("scorer"))
                    .map(row -> row.cell(x))
                    .collect(Collectors.joining(" "))
                    .strip();
            boolean predicted = rows.get(last).cell(x + 2).equalsIgnoreCase("likelihood");
            for (PointTable.Row row : body) {
                PointTable.requireWithin(row, coords);
                table.point(row, frame(row, first, frames), x, x + 1)
                        .filter(point -> !predicted || table.number(row, x + 2, "likelihood") >= LEAST_LIKELIHOOD)
                        .ifPresent(point -> points.add(new Named(name, point)));
            }
        }
        return Optional.of(points);
    }

    /** A label's picture is in one cell or in three. A prediction has its frame's number there. */
    private static String path(PointTable.Row row, int cells) {
        return String.join(
                        "/", row.cells().subList(0, Math.min(cells, row.cells().size())))
                .replace('\\', '/');
    }

    /** The frame that has the picture's name, or else the one whose number that holds, as img0042.png does. */
    private static int frame(PointTable.Row row, int cells, FrameNames frames) {
        String stem = FilenameUtils.getBaseName(path(row, cells));
        int named = path(row, cells).matches("\\d+") ? -1 : frames.names().indexOf(stem);
        if (named < 0 && !stem.matches("\\D*\\d{1,9}")) {
            throw new BadInputException(row.source() + ": '" + stem + "' is neither a frame's name nor its number");
        }
        return named >= 0 ? named : Integer.parseInt(stem.replaceAll("\\D", ""));
    }
}
