package org.genmatter.internal.jobs.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.masks.MaskHints;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.points.PointsFile;
import org.genmatter.internal.jobs.store.Locations;
import org.genmatter.internal.runtime.networks.Gesture;
import org.genmatter.internal.runtime.prompts.Prompts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to follow on any frame. */
final class PromptOptions {
    private static final Pattern AT_FRAME = Pattern.compile("(?s)\\s*(\\d{1,9})\\s*=(.+)");

    @Option(
            names = "--mask-at",
            paramLabel = "FRAME=FILE",
            description =
                    "The objects on a frame, counted from 0. They are followed both ways. A later mask corrects or adds objects. May be repeated.")
    private List<String> masks = new ArrayList<>();

    /** Clicks and boxes share one list, so that their labels follow the command line's order. */
    private final List<Prompts.GestureAt> gestures = new ArrayList<>();

    @Option(
            names = "--points",
            paramLabel = "FILE",
            description = "Points to follow, as a CSV of frame,x,y, or DeepLabCut's or SLEAP's. Writes tracks.csv.")
    private @Nullable Location points;

    @Option(
            names = "--click",
            paramLabel = "FRAME=X,Y[:OBJECT]",
            description =
                    "A pixel on an object. Objects count from 1, and without a number each use is another one. It downloads SAM 2.1.")
    void clicks(List<String> soFar) {
        if (!soFar.isEmpty()) {
            gestures.add(gesture("--click", "FRAME=X,Y[:OBJECT]", soFar.get(soFar.size() - 1)));
        }
    }

    @Option(
            names = "--box",
            paramLabel = "FRAME=X0,Y0,X1,Y1[:OBJECT]",
            description = "An object, by two opposite corners, likewise.")
    void boxes(List<String> soFar) {
        if (!soFar.isEmpty()) {
            gestures.add(gesture("--box", "FRAME=X0,Y0,X1,Y1[:OBJECT]", soFar.get(soFar.size() - 1)));
        }
    }

    @Option(
            names = "--not",
            paramLabel = "FRAME=X,Y:OBJECT",
            description = "A pixel that is not on that object, beside a click or a box on it. May be repeated.")
    void nots(List<String> soFar) {
        if (!soFar.isEmpty()) {
            gestures.add(gesture("--not", "FRAME=X,Y:OBJECT", soFar.get(soFar.size() - 1)));
        }
    }

    Optional<Location> pointsFile() {
        return Optional.ofNullable(points);
    }

    PointsFile points(FrameNames frames) {
        return points == null ? PointsFile.NONE : PointsFile.read(points, frames);
    }

    Prompts prompts(MaskHints hints, PointsFile followed) {
        return new Prompts(
                masks.stream()
                        .map(text -> atFrame("--mask-at", "FRAME=FILE", text))
                        .map(parts ->
                                new Prompts.MaskAt(Integer.parseInt(parts.group(1)), Locations.of(parts.group(2))))
                        .toList(),
                hints,
                gestures,
                followed.points());
    }

    private static Prompts.GestureAt gesture(String option, String form, String text) {
        Matcher parts = atFrame(option, form, text);
        String[] named = parts.group(2).split(":", 2);
        boolean not = option.equals("--not");
        if (named.length > 1 ? !named[1].matches("\\s*[1-9]\\d{0,2}\\s*") : not) {
            throw new BadInputException(option + " " + text + ": expected " + form + ", with objects counted from 1");
        }
        List<String> cells = List.of(named[0].split(",", -1));
        if (cells.size() != form.split(",", -1).length
                || !cells.stream().allMatch(cell -> cell.matches("\\s*-?\\d+(\\.\\d*)?\\s*"))) {
            throw new BadInputException(option + " " + text + ": expected " + form);
        }
        double[] at = cells.stream().mapToDouble(Double::parseDouble).toArray();
        return new Prompts.GestureAt(
                Integer.parseInt(parts.group(1)),
                not
                        ? Gesture.not(at[0], at[1])
                        : at.length == 2 ? Gesture.click(at[0], at[1]) : Gesture.box(at[0], at[1], at[2], at[3]),
                named.length > 1 ? Integer.parseInt(named[1].strip()) : 0);
    }

    private static Matcher atFrame(String option, String form, String text) {
        Matcher parts = AT_FRAME.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException(option + " " + text + ": expected " + form + ", with frames counted from 0");
        }
        return parts;
    }
}
