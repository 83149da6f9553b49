package org.genmatter.internal.jobs.points;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.runtime.networks.Gesture;
import org.genmatter.internal.runtime.prompts.Prompts;

/**
 * The points that a user wants followed.
 *
 * @param names what the file calls each, or none if it does not
 */
public record PointsFile(List<Prompts.PointAt> points, List<String> names) {
    public static final PointsFile NONE = new PointsFile(List.of(), List.of());

    private static final List<PointFormat> FORMATS = List.of(new DeepLabCut(), new FrameColumns(), new Sleap());

    /** A body part that is given on several frames is followed from the first of them. */
    public static PointsFile read(Location file, FrameNames frames) {
        PointTable table = PointTable.read(file);
        List<PointFormat.Named> all = table.rows().isEmpty()
                ? List.of()
                : FORMATS.stream()
                        .flatMap(format -> format.read(table, frames).stream())
                        .findFirst()
                        .orElseThrow(() -> file.invalid(
                                "expected the columns frame,x,y, or a table of DeepLabCut or SLEAP, but found "
                                        + String.join(",", table.rows().get(0).lowerCase())));
        if (all.isEmpty()) {
            throw file.invalid("it has no points. Expected rows of frame,x,y.");
        }
        Gesture.requirePixels(
                file.toString(),
                all.stream()
                        .flatMapToDouble(named ->
                                DoubleStream.of(named.point().x(), named.point().y())));
        if (all.get(0).name().isEmpty()) {
            return new PointsFile(all.stream().map(PointFormat.Named::point).toList(), List.of());
        }
        Map<String, Prompts.PointAt> first = all.stream()
                .collect(Collectors.toMap(
                        PointFormat.Named::name,
                        PointFormat.Named::point,
                        BinaryOperator.minBy(Comparator.comparingInt(Prompts.PointAt::frame)),
                        LinkedHashMap::new));
        return new PointsFile(List.copyOf(first.values()), List.copyOf(first.keySet()));
    }
}
