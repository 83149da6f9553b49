package org.genmatter.internal.jobs.export;

import com.fasterxml.jackson.core.JsonGenerator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.function.Uncheck;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Manifest;

/**
 * COCO's JSON: an image for each frame, and for each object in it an annotation in compressed run lengths, with its
 * label as {@code track_id}.
 */
public final class CocoExport {
    private CocoExport() {}

    public static void write(Exported result, Location out) {
        out.write(stream -> {
            List<Map<String, Object>> images = new ArrayList<>();
            AtomicInteger id = new AtomicInteger();
            JsonGenerator json = Manifest.JSON.createGenerator(stream);
            json.writeStartObject();
            json.writeObjectField("info", Map.of("description", "Masks by GenMatter"));
            json.writeObjectField("categories", List.of(new TreeMap<>(Map.of("id", 1, "name", "object"))));
            json.writeArrayFieldStart("annotations");
            result.masks((frame, name, mask) -> {
                images.add(new TreeMap<>(Map.of(
                        "id",
                        frame,
                        "file_name",
                        name,
                        "width",
                        mask.size().width(),
                        "height",
                        mask.size().height())));
                Arrays.stream(mask.labels())
                        .filter(label -> label > 0)
                        .distinct()
                        .sorted()
                        .forEach(object -> Uncheck.run(
                                () -> json.writeObject(annotation(id.incrementAndGet(), frame, mask, object))));
            });
            if (images.isEmpty()) {
                throw result.place().invalid("it has no masks of this video");
            }
            json.writeEndArray();
            json.writeObjectField("images", images);
            json.writeEndObject();
            json.flush();
        });
    }

    private static Map<String, Object> annotation(int id, int frame, LabelMap mask, int object) {
        Size size = mask.size();
        Box box = Box.around(size, site -> mask.labels()[site] == object);
        return new TreeMap<>(Map.of(
                "id",
                id,
                "image_id",
                frame,
                "category_id",
                1,
                "track_id",
                object,
                "iscrowd",
                0,
                "area",
                Arrays.stream(mask.labels()).filter(label -> label == object).count(),
                "bbox",
                List.of(box.left(), box.top(), box.width(), box.height()),
                "segmentation",
                new TreeMap<>(Map.of("size", List.of(size.height(), size.width()), "counts", counts(mask, object)))));
    }

    /**
     * Runs go down the columns, and begin with the background. From the fourth on, each is stored less the one two
     * before, five bits to a letter.
     */
    private static String counts(LabelMap mask, int object) {
        int height = mask.size().height();
        List<Integer> runs = new ArrayList<>();
        for (int at = 0, start = 0; at <= mask.labels().length; at++) {
            if (at == mask.labels().length
                    || (mask.labels()[at % height * mask.size().width() + at / height] == object)
                            == (runs.size() % 2 == 0)) {
                runs.add(at - start);
                start = at;
            }
        }
        StringBuilder text = new StringBuilder();
        for (int n = 0; n < runs.size(); n++) {
            int rest = runs.get(n) - (n > 2 ? runs.get(n - 2) : 0);
            for (boolean more = true; more; ) {
                int bits = rest & 31;
                rest >>= 5;
                more = rest != (bits < 16 ? 0 : -1);
                text.append((char) ('0' + bits + (more ? 32 : 0)));
            }
        }
        return text.toString();
    }
}
