package org.genmatter.internal.io.cameras;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genmatter.api.Camera;
import org.genmatter.api.Size;
import org.genmatter.internal.io.formats.DeclaredSize;
import org.genmatter.internal.io.formats.Trees;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/** JSON or YAML with a camera at any depth, under the keys of Open3D, RealSense, nerfstudio, OpenCV or ROS. */
final class CameraTree implements CameraFormat {
    private static final Pattern YAML = Pattern.compile("(?m)^\\s*(%YAML|[\\w.\"'-]+\\s*:)");

    /** A node's keys, in lower case and without underscores. A frame of nerfstudio's has those of its file too. */
    private record Section(Map<String, JsonNode> keys, Location file) {
        Optional<JsonNode> node(String... names) {
            return Arrays.stream(names)
                    .map(keys::get)
                    .filter(Objects::nonNull)
                    .filter(node -> !node.isNull())
                    .findFirst();
        }

        /** A number, a list of them at any depth, or a matrix of OpenCV's or ROS's. Anything else has none. */
        double[] numbers(String... names) {
            return node(names)
                    .map(node -> node.has("data") ? node.get("data") : node)
                    .filter(node -> !node.isObject() && !node.toString().contains("{"))
                    .map(node -> CameraFormat.numbers(node.toString().replace("\"", ""), file))
                    .orElse(new double[0]);
        }

        double number(String... names) {
            double[] values = numbers(names);
            return values.length == 1 ? values[0] : Double.NaN;
        }
    }

    @Override
    public List<Stored> read(String text, Location file) {
        boolean json = text.matches("(?s)\\s*(\\{|\\[\\s*\\{).*");
        if (!json && !YAML.matcher(text).find()) {
            return List.of();
        }
        List<Stored> found = new ArrayList<>();
        // OpenCV's first line is not YAML's.
        collect(
                json
                        ? Trees.parse(new ObjectMapper(), text, file)
                        : Trees.parse(new YAMLMapper(), text.replaceFirst("(?m)^%YAML.*", ""), file),
                "",
                Map.of(),
                file,
                found);
        if (found.isEmpty()) {
            throw file.invalid(
                    "it holds no camera. Expected camera_matrix, K or intrinsic_matrix; or fx, fy, ppx and ppy; or fl_x, fl_y, cx and cy.");
        }
        return found;
    }

    private static void collect(
            JsonNode node, String path, Map<String, JsonNode> above, Location file, List<Stored> found) {
        Map<String, JsonNode> own = new HashMap<>();
        node.properties()
                .forEach(entry -> own.put(
                        entry.getKey()
                                .toLowerCase(Locale.ROOT)
                                .replaceFirst("^camera1?\\.", "")
                                .replace("_", ""),
                        entry.getValue()));
        Map<String, JsonNode> all = new HashMap<>(above);
        all.putAll(own);
        Section section = new Section(own.containsKey("flx") ? all : own, file);
        byMatrix(section)
                .or(() -> byName(section))
                .ifPresent(camera -> found.add(new Stored(
                        path, new Calibration(camera, lens(new Section(all, file))), size(new Section(all, file)))));
        node.properties().forEach(entry -> collect(entry.getValue(), path + "/" + entry.getKey(), all, file, found));
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            collect(node.get(i), path + "/" + i, above, file, found);
        }
    }

    private static Optional<Camera> byMatrix(Section section) {
        double[] values = section.numbers("cameramatrix", "intrinsicmatrix", "camk", "k", "intrinsics", "intrinsic");
        return values.length == 4 && section.node("intrinsics").isPresent()
                ? Optional.of(new Camera(values[0], values[1], values[2], values[3]))
                : CameraFormat.ofMatrix(values);
    }

    private static Optional<Camera> byName(Section section) {
        return Optional.of(new Camera(
                        section.number("fx", "flx"),
                        section.number("fy", "fly", "fx", "flx"),
                        section.number("ppx", "cx"),
                        section.number("ppy", "cy")))
                .filter(camera -> !Double.isNaN(camera.focalX() + camera.centreX() + camera.centreY()));
    }

    private static Lens lens(Section section) {
        String model = section.node("distortionmodel", "cameramodel", "model")
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .orElse(
                        section.node("isfisheye", "fisheyemodel")
                                        .filter(JsonNode::asBoolean)
                                        .isPresent()
                                ? "fisheye"
                                : "");
        double[] listed = section.numbers(
                "distortioncoefficients", "distortioncoeffs", "distcoeffs", "coeffs", "d", "distortion");
        if (listed.length > 0) {
            return Lens.named(model, listed, section.file);
        }
        Lens.Model kind = Lens.named(model, listed, section.file).model();
        return Lens.named(
                model,
                Stream.of((kind == Lens.Model.FISHEYE ? "k1 k2 k3 k4" : "k1 k2 p1 p2 k3 k4 k5 k6").split(" ", -1))
                        .mapToDouble(name -> section.node(name).isPresent() ? section.number(name) : 0)
                        .toArray(),
                section.file);
    }

    private static @Nullable Size size(Section section) {
        double[] both = section.node("resolution").filter(JsonNode::isArray).isPresent()
                ? section.numbers("resolution")
                : new double[] {section.number("width", "imagewidth", "w"), section.number("height", "imageheight", "h")
                };
        return both.length == 2 && both[0] >= 1 && both[1] >= 1
                ? DeclaredSize.of((long) both[0], (long) both[1], section.file)
                : null;
    }
}
