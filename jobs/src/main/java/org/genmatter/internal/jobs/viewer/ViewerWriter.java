package org.genmatter.internal.jobs.viewer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.PoseLog;
import org.genmatter.internal.evaluation.benchmark.Presenter;
import org.genmatter.internal.evaluation.statistics.LabelMatch;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.report.PageTemplate;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.inference.ObjectSummary;

/**
 * Writes {@code view.html} as frames arrive. The page holds the first frames itself. The others lie beside it in
 * scripts of some frames each, which a browser may load from the disk, and which it loads only when they are near.
 */
public final class ViewerWriter {
    public static final String PAGE = "view.html";
    public static final String FRAMES = "view-frames";

    private static final int CHUNK = 25;
    private static final String THREE = "/META-INF/resources/webjars/three/0.181.1/";

    private final Location folder;
    private final List<Map<String, Object>> waiting = new ArrayList<>();

    /** Each object's frame, column and row, wherever it is in sight. */
    private final Map<Integer, List<int[]>> paths = new TreeMap<>();

    private String first = "[]";
    private Size size = new Size(1, 1);
    private int frames;
    private final List<String> captions = new ArrayList<>();
    private final List<Integer> annotated = new ArrayList<>();

    private final PoseLog log = new PoseLog();

    /** By object, with zero for the camera: each frame's number, place and quaternion. */
    private final Map<Integer, List<double[]>> poses = new TreeMap<>();

    private double focal = 1;

    /**
     * The pixels that each true label shares with each of the result's, in the frames that decide which stands for
     * which.
     */
    private final double[][] shared = new double[LabelMap.VOID][LabelMap.VOID];

    private final boolean fromMask;

    /**
     * From a mask, the frame in which an object first shows decides which label is its. Otherwise the whole video does.
     */
    public ViewerWriter(Location folder, boolean fromMask) {
        this.fromMask = fromMask;
        this.folder = folder;
    }

    public void add(Picture picture, FrameResult frame, Optional<LabelMap> truth) {
        size = picture.size();
        List<ObjectSummary> objects = ObjectSummary.of(frame, size);
        objects.stream()
                .filter(object -> object.object() > 0)
                .forEach(object -> paths.computeIfAbsent(object.object(), absent -> new ArrayList<>())
                        .add(new int[] {frames, (int) object.centreX(), (int) object.centreY()}));
        truth.ifPresent(mask -> count(mask, frame.objects().resized(mask.size())));
        frame.lines(log)
                .forEach(line -> poses.computeIfAbsent(line.object(), absent -> new ArrayList<>())
                        .add(ArrayUtils.insert(0, line.numbers(), line.frame())));
        focal = frame.view()
                .camera()
                .resized(frame.view().grid(), size)
                .pinhole()
                .focalY();
        waiting.add(ViewerFrame.of(picture, frame, objects, truth));
        frames++;
        if (waiting.size() == CHUNK) {
            flush();
        }
    }

    /** Adds a frame of a stimulus. It is flat and has no objects, so the page shows its clusters, and no 3D view. */
    public void add(Presenter.Shown shown) {
        captions.add(shown.caption());
        add(shown.picture(), shown.result(), Optional.empty());
    }

    /** Writes the page, which plays at so many frames a second. */
    public void finish(String title, double rate) {
        flush();
        Map<String, Object> index = new TreeMap<>(Map.of(
                "format_version",
                2,
                "title",
                title,
                "rate",
                rate,
                "frames",
                frames,
                "chunk",
                CHUNK,
                "size",
                size,
                "columns",
                ViewerFrame.COLUMNS,
                "paths",
                paths,
                "annotated",
                annotated,
                "folder",
                FRAMES));
        index.putAll(Map.of(
                "captions",
                captions,
                "facts",
                ViewerFrame.FACTS,
                "poses",
                poses,
                "focal",
                focal,
                "matches",
                matches()));
        List<String> library = Stream.of(
                        "build/three.core.min.js",
                        "build/three.module.min.js",
                        "examples/jsm/controls/OrbitControls.js")
                .map(name -> resource(THREE + name))
                .toList();
        folder.child(PAGE)
                .write(PageTemplate.fill(
                        resource(PAGE),
                        Map.of(
                                "style",
                                resource("view.css"),
                                "index",
                                PageTemplate.json(index),
                                "first",
                                first,
                                "library",
                                PageTemplate.json(library),
                                "frames",
                                resource("frames.js"),
                                "picture",
                                resource("picture.js"),
                                "space",
                                resource("space.js"),
                                "facts",
                                resource("facts.js"),
                                "page",
                                resource("view.js"))));
    }

    private void count(LabelMap truth, LabelMap found) {
        annotated.add(frames);
        double[] before = Arrays.stream(shared).mapToDouble(Vectors::sum).toArray();
        IntStream.range(0, truth.labels().length)
                .filter(i -> truth.labels()[i] < LabelMap.VOID && (!fromMask || before[truth.labels()[i]] == 0))
                .forEach(i -> shared[truth.labels()[i]][found.labels()[i]]++);
    }

    /** The label that stands for each true one, by their overlap. */
    private Map<Integer, Integer> matches() {
        int[] objects = IntStream.range(1, shared.length)
                .filter(object -> Vectors.sum(shared[object]) > 0)
                .toArray();
        double[] areas = Arrays.stream(shared).reduce(new double[shared.length], Vectors::add);
        int[] best = objects.length == 0
                ? objects
                : LabelMatch.best(Arrays.stream(objects)
                        .mapToObj(object -> IntStream.range(1, shared.length)
                                .mapToDouble(label -> shared[object][label]
                                        / (Vectors.sum(shared[object]) + areas[label] - shared[object][label]))
                                .toArray())
                        .toArray(double[][]::new));
        Map<Integer, Integer> matches = new TreeMap<>();
        IntStream.range(0, objects.length).forEach(n -> matches.put(objects[n], best[n] + 1));
        return matches;
    }

    private void flush() {
        int chunk = (frames - 1) / CHUNK;
        if (chunk == 0 && !waiting.isEmpty()) {
            first = PageTemplate.json(waiting);
        } else if (!waiting.isEmpty()) {
            folder.child(FRAMES)
                    .child(chunk + ".js")
                    .write("receiveFrames(" + chunk + "," + PageTemplate.json(waiting) + ");\n");
        }
        waiting.clear();
    }

    private static String resource(String name) {
        return PageTemplate.resource(ViewerWriter.class, name);
    }
}
