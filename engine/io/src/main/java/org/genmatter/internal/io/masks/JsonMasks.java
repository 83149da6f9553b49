package org.genmatter.internal.io.masks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.io.FilenameUtils;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.io.formats.DeclaredSize;
import org.genmatter.internal.io.formats.Trees;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;

/**
 * One frame's objects from COCO's or SA-V's JSON. They are numbered from 1 in the file's order, and where two overlap
 * the smaller shows.
 */
final class JsonMasks {
    /** SA-V annotates one frame in so many. */
    private static final int SAV_STEP = 4;

    private final Location file;

    /** An object's label, and its pixels as COCO's run lengths or polygons. */
    private record Shape(int label, JsonNode segmentation) {}

    private JsonMasks(Location file) {
        this.file = file;
    }

    static LabelMap read(Location file, MaskSet.Wanted frame) {
        JsonNode root = Trees.parse(new ObjectMapper(), TextFile.read(file), file);
        JsonMasks masks = new JsonMasks(file);
        return root.has("masklet") ? masks.sav(root.get("masklet"), frame.index()) : masks.coco(root, frame);
    }

    private LabelMap sav(JsonNode frames, int frame) {
        if (frame % SAV_STEP != 0 || !frames.has(frame / SAV_STEP)) {
            throw file.invalid("it has masks for one frame in " + SAV_STEP + ", from 0 to "
                    + SAV_STEP * (frames.size() - 1) + ", and none for frame " + frame);
        }
        JsonNode objects = frames.get(frame / SAV_STEP);
        return paint(
                IntStream.range(0, objects.size())
                        .filter(i -> !objects.get(i).isNull())
                        .mapToObj(i -> new Shape(i + 1, objects.get(i)))
                        .toList(),
                MissingNode.getInstance());
    }

    /**
     * A whole dataset, a list of annotations, or one. With a track_id on each, an object has one label in all pictures.
     */
    private LabelMap coco(JsonNode root, MaskSet.Wanted frame) {
        List<JsonNode> all = root.has("annotations")
                ? root.get("annotations").valueStream().toList()
                : root.isArray() ? root.valueStream().toList() : List.of(root);
        JsonNode image = image(root, all, frame);
        List<JsonNode> own = all.stream()
                .filter(one -> !one.has("image_id")
                        || !image.has("id")
                        || one.get("image_id").asText().equals(image.get("id").asText()))
                .toList();
        boolean tracked = all.stream().allMatch(one -> one.hasNonNull("track_id"));
        List<String> tracks = all.stream()
                .map(one -> one.path("track_id").asText())
                .distinct()
                .toList();
        return paint(
                IntStream.range(0, own.size())
                        .mapToObj(i -> new Shape(
                                1
                                        + (tracked
                                                ? tracks.indexOf(own.get(i)
                                                        .get("track_id")
                                                        .asText())
                                                : i),
                                own.get(i).has("counts")
                                        ? own.get(i)
                                        : own.get(i).path("segmentation")))
                        .toList(),
                image);
    }

    /**
     * The only picture that is annotated, or else the one that is named after the frame, or else the one whose id is
     * its number.
     */
    private JsonNode image(JsonNode root, List<JsonNode> annotations, MaskSet.Wanted frame) {
        List<JsonNode> listed = root.path("images").valueStream().toList();
        List<JsonNode> images = !listed.isEmpty()
                ? listed
                : annotations.stream()
                        .filter(one -> one.has("image_id"))
                        .map(one -> one.get("image_id"))
                        .distinct()
                        .<JsonNode>map(
                                id -> JsonNodeFactory.instance.objectNode().set("id", id))
                        .toList();
        if (images.size() < 2) {
            return images.isEmpty() ? root.path("image") : images.get(0);
        }
        Function<JsonNode, String> stem =
                image -> FilenameUtils.getBaseName(image.path("file_name").asText());
        List<JsonNode> named = images.stream()
                .filter(image -> stem.apply(image).equals(frame.name())
                        || (frame.name().matches("\\d+")
                                && stem.apply(image)
                                        .matches("\\D*0*"
                                                + Long.parseLong("0"
                                                        + frame.name()
                                                                .substring(Math.max(
                                                                        0,
                                                                        frame.name()
                                                                                        .length()
                                                                                - 18))))))
                .toList();
        List<JsonNode> found = !named.isEmpty()
                ? named
                : images.stream()
                        .filter(image ->
                                stem.apply(image).isEmpty() && image.path("id").asInt(-1) == frame.index())
                        .toList();
        if (found.size() != 1) {
            throw file.invalid(
                    "it has " + images.size() + " images, and " + (found.isEmpty() ? "none is" : "several are")
                            + " named after frame " + frame.index() + ", which is " + frame.name());
        }
        return found.get(0);
    }

    private LabelMap paint(List<Shape> shapes, JsonNode image) {
        if (shapes.isEmpty() || shapes.stream().anyMatch(shape -> shape.label >= LabelMap.VOID)) {
            throw file.invalid(
                    "expected from 1 to 254 annotations or masklets for the frame, but found " + shapes.size());
        }
        Size size = shapes.stream()
                .map(shape -> shape.segmentation.path("size"))
                .filter(JsonNode::isArray)
                .findFirst()
                .map(both -> DeclaredSize.of(both.path(1).asLong(), both.path(0).asLong(), file))
                .or(() -> Optional.of(image)
                        .filter(known -> known.has("width"))
                        .map(known -> DeclaredSize.of(
                                known.get("width").asLong(),
                                known.path("height").asLong(),
                                file)))
                .orElseThrow(
                        () -> file.invalid("expected COCO's annotations with their image's size, or SA-V's masklets"));
        int[] labels = new int[size.area()];
        shapes.stream()
                .map(shape -> Map.entry(
                        shape.label,
                        shape.segmentation.has("counts")
                                ? runs(shape.segmentation, size)
                                : polygons(shape.segmentation, size)))
                .sorted(Comparator.comparingInt(object -> -object.getValue().cardinality()))
                .forEach(object -> object.getValue().stream().forEach(site -> labels[site] = object.getKey()));
        return new LabelMap(size, labels);
    }

    /** Runs go down the columns, and begin with the background. */
    private BitSet runs(JsonNode encoded, Size size) {
        JsonNode counts = encoded.get("counts");
        long[] lengths = counts.isArray()
                ? counts.valueStream().mapToLong(count -> count.asLong(-1)).toArray()
                : unpack(counts.asText());
        if (Arrays.stream(lengths).anyMatch(length -> length < 0 || length > size.area())
                || Arrays.stream(lengths).sum() != size.area()
                || encoded.path("size").path(0).asInt() != size.height()) {
            throw file.invalid("the run lengths of a mask do not fill " + size + " pixels");
        }
        BitSet inside = new BitSet();
        for (int run = 0, at = 0; run < lengths.length; at += (int) lengths[run++]) {
            for (int i = at; run % 2 == 1 && i < at + lengths[run]; i++) {
                inside.set(i % size.height() * size.width() + i / size.height());
            }
        }
        return inside;
    }

    /**
     * A character has five bits of a signed number, and one that says more follow. From the fourth on, a run is told by
     * its change from the last of its kind.
     */
    private static long[] unpack(String text) {
        long[] lengths = new long[text.length()];
        int count = 0;
        int shift = 0;
        for (int i = 0; i < text.length(); i++) {
            int bits = text.charAt(i) - '0';
            lengths[count] |= (long) (bits & 31) << shift;
            shift += 5;
            if ((bits & 32) == 0) {
                lengths[count] += ((bits & 16) == 0 ? 0 : -1L << shift) + (count > 2 ? lengths[count - 2] : 0);
                count++;
                shift = 0;
            }
        }
        return Arrays.copyOf(lengths, count);
    }

    /** A pixel is inside if its centre is. COCO's coordinates count from a pixel's corner. */
    private BitSet polygons(JsonNode list, Size size) {
        if (!list.isArray() || list.isEmpty()) {
            throw file.invalid("an annotation has no segmentation. Give a box with --box.");
        }
        BitSet inside = new BitSet();
        for (JsonNode polygon : list.get(0).isArray() ? list : List.of(list)) {
            if (polygon.size() % 2 != 0 || !polygon.valueStream().allMatch(JsonNode::isNumber)) {
                throw file.invalid("a polygon must be a list of x, y, x, y and so on");
            }
            Path2D.Double outline = new Path2D.Double(Path2D.WIND_EVEN_ODD);
            outline.moveTo(polygon.path(0).asDouble(), polygon.path(1).asDouble());
            IntStream.range(1, polygon.size() / 2)
                    .forEach(i -> outline.lineTo(
                            polygon.get(2 * i).asDouble(),
                            polygon.get(2 * i + 1).asDouble()));
            Rectangle box = outline.getBounds().intersection(new Rectangle(size.width(), size.height()));
            for (int y = box.y; y < box.y + box.height; y++) {
                for (int x = box.x; x < box.x + box.width; x++) {
                    inside.set(
                            y * size.width() + x,
                            inside.get(y * size.width() + x) || outline.contains(x + 0.5, y + 0.5));
                }
            }
        }
        return inside;
    }
}
