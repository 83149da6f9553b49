package org.genmatter.internal.jobs.points;

import java.util.List;
import java.util.Optional;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.runtime.prompts.Prompts;

/** The columns frame, x and y. With a header, they may come in any order and among others. */
final class FrameColumns implements PointFormat {
    private static final List<String> COLUMNS = List.of("frame", "x", "y");

    @Override
    public Optional<List<Named>> read(PointTable table, FrameNames frames) {
        boolean bare = table.rows().get(0).cell(0).matches("[\\d.,]+");
        List<String> header = bare ? COLUMNS : table.rows().get(0).lowerCase();
        return Optional.of(header)
                .filter(names -> names.containsAll(COLUMNS))
                .map(names -> table.rows().stream()
                        .skip(bare ? 0 : 1)
                        .map(row -> {
                            PointTable.requireWithin(row, header);
                            return new Named(
                                    "",
                                    new Prompts.PointAt(
                                            table.frame(row, header.indexOf("frame")),
                                            table.number(row, header.indexOf("x"), "x"),
                                            table.number(row, header.indexOf("y"), "y")));
                        })
                        .toList());
    }
}
