package org.genmatter.internal.io.formats;

import static java.util.Objects.requireNonNull;

import java.awt.image.BufferedImage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;

/**
 * A folder's files, sorted into the frames and the depth that may lie among them. Files whose names differ only in
 * their numbers are one series, and a series is known by its name and its first file.
 *
 * @param others the series that are neither, with # for their numbers
 */
public record MixedFolder(List<Location> frames, List<Location> depth, List<String> others) {
    /** With more series than this, the names follow no pattern. */
    private static final int MOST_SERIES = 12;

    private static final Pattern DEPTH = Pattern.compile("depth|(?<![a-z])(d|dep|z)(?![a-z])");
    private static final Pattern COLOUR = Pattern.compile("colou?r|rgb");
    private static final Pattern NEITHER =
            Pattern.compile("label|mask|seg|instance|normal|conf|disp|flow|(?<![a-z])ir(?![a-z])");

    public static MixedFolder of(Location folder) {
        List<Location> all = Listing.files(folder);
        Map<String, List<Location>> series = all.stream()
                .collect(Collectors.groupingBy(MixedFolder::series, LinkedHashMap::new, Collectors.toList()));
        Map<String, List<Location>> fields = new LinkedHashMap<>(series);
        fields.values()
                .removeIf(files -> !isImage(files.get(0))
                        && !FloatImageFile.DEPTH_EXTENSIONS.contains(
                                files.get(0).extension()));
        List<String> deep = fields.size() < 2 || fields.size() > MOST_SERIES
                ? List.of()
                : fields.entrySet().stream()
                        .filter(one -> isDepth(one.getKey(), one.getValue()))
                        .map(Map.Entry::getKey)
                        .toList();
        List<String> pictures = fields.entrySet().stream()
                .filter(one -> isImage(one.getValue().get(0)))
                .map(Map.Entry::getKey)
                .toList();
        List<String> frames = deep.isEmpty() || deep.containsAll(pictures)
                ? pictures
                : preferring(
                        preferring(
                                pictures.stream()
                                        .filter(name -> !deep.contains(name))
                                        .toList(),
                                NEITHER.asPredicate().negate()),
                        COLOUR.asPredicate());
        List<String> depths = preferring(
                deep.stream()
                        .filter(name -> !frames.contains(name)
                                && holdsNumbers(requireNonNull(series.get(name)).get(0)))
                        .toList(),
                DEPTH.asPredicate());
        List<Location> depth =
                depths.size() == 1 && !frames.isEmpty() ? requireNonNull(series.get(depths.get(0))) : List.of();
        Set<String> kept = Set.copyOf(frames);
        return new MixedFolder(
                all.stream().filter(file -> kept.contains(series(file))).toList(),
                depth,
                series.keySet().stream()
                        .filter(name -> !kept.contains(name) && (depth.isEmpty() || !depths.contains(name)))
                        .map(name -> requireNonNull(series.get(name)).size() == 1
                                ? requireNonNull(series.get(name)).get(0).name()
                                : name)
                        .toList());
    }

    private static String series(Location file) {
        return file.name().toLowerCase(Locale.ROOT).replaceAll("\\d+", "#");
    }

    private static boolean isImage(Location file) {
        return ImageFile.EXTENSIONS.contains(file.extension());
    }

    private static boolean isDepth(String name, List<Location> files) {
        return name.contains("depth")
                || (files.size() > 1
                        && !NEITHER.matcher(name).find()
                        && (isImage(files.get(0))
                                ? holdsNumbers(files.get(0))
                                : DEPTH.matcher(name).find()
                                        || files.get(0).extension().matches("exr|dpt")));
    }

    /** Whether a file is more than a picture of its values. */
    private static boolean holdsNumbers(Location file) {
        if (!isImage(file) || !FloatImageFile.DEPTH_EXTENSIONS.contains(file.extension())) {
            return !isImage(file);
        }
        BufferedImage image = ImageFile.read(file);
        return SampleRange.isDeep(image) && image.getColorModel().getNumColorComponents() == 1;
    }

    private static List<String> preferring(List<String> names, Predicate<String> wanted) {
        return names.stream().anyMatch(wanted) ? names.stream().filter(wanted).toList() : names;
    }
}
