package org.genmatter.internal.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.estimators.Crop;
import org.genmatter.internal.perception.estimators.Segmenter;
import org.genmatter.internal.runtime.networks.Networks;

/**
 * Baselines for the preset {@code precise}: the same network on crops of the same size, with no particles and no flow.
 * They write masks for {@code genmatter score}.
 */
public final class SamAlone {
    private static final int SIDE = 448;
    private static final int INNER_POINTS = 5;
    private static final float SKETCH = 4;

    private final Segmenter segmenter;
    private final boolean remembers;
    private final List<Segmenter.Memory> prompted = new ArrayList<>();
    private List<Segmenter.Memory> recent = List.of();

    /** The last mask that was not empty, and the frames since. */
    private LabelMap last;

    private int missed;

    private SamAlone(Segmenter segmenter, boolean remembers, LabelMap first) {
        this.segmenter = segmenter;
        this.remembers = remembers;
        last = first;
    }

    /**
     * Takes a dataset of single objects, a folder for masks, and a method. With {@code prompted}, the last frame's mask
     * prompts the next, as a box, inner points and a sketch. With {@code memory}, SAM's own memory follows the object.
     */
    public static void main(String[] arguments) {
        Location data = LocalLocation.of(Path.of(arguments[0]));
        Location out = LocalLocation.of(Path.of(arguments[1]));
        Benchmark benchmark = Benchmarks.named(Benchmarks.FOOTAGE);
        Settings settings = Presets.resolve("precise", Presets.FOOTAGE, List.of());
        benchmark.videos(data).parallelStream().forEach(video -> {
            BenchmarkCase shown = benchmark.load(data, video);
            Frames frames = shown.video().pictures().orElseThrow();
            try (Segmenter segmenter = Networks.segmenter(settings).start(new Hardware(1, OptionalInt.empty()))) {
                SamAlone alone = new SamAlone(
                        segmenter,
                        arguments[2].equals("memory"),
                        shown.truth().mask(0).orElseThrow().withoutVoid().map(Integer::signum));
                for (int frame = 0; frame < frames.count(); frame++) {
                    out.child(video)
                            .child(MaskFile.name(frame))
                            .write(MaskFile.encode(alone.next(frame, frames.picture(frame))));
                }
            }
        });
    }

    private LabelMap next(int frame, Picture picture) {
        Size size = last.size();
        int[] before = last.labels();
        Box box = Box.around(size, site -> before[site] > 0);
        double margin =
                (0.25 * Math.max(box.width(), box.height()) + 0.02 * Math.sqrt(size.area())) * Math.pow(2, missed);
        Crop crop = new Crop(box.grown((int) Math.min(Size.MAX_SIDE, margin), size), size, SIDE);
        try (Segmenter.Look look = segmenter.look(crop.of(picture))) {
            if (frame == 0) {
                prompted.add(look.remember(0, crop.of(site -> before[site], SIDE), null));
                return last;
            }
            Segmenter.Answer answer = remembers
                    ? Collections.max(
                            look.follow(frame, prompted, recent), Comparator.comparingDouble(Segmenter.Answer::quality))
                    : look.ask(
                                    List.of(marks(crop, box)),
                                    crop.of(site -> before[site] > 0 ? SKETCH : -SKETCH, SIDE / 4))
                            .get(0);
            float[] logOdds = crop.back(answer.logOdds(), -1);
            LabelMap mask = new LabelMap(
                    size,
                    IntStream.range(0, logOdds.length)
                            .map(site -> logOdds[site] > 0 && (answer.inSight() || !remembers) ? 1 : 0)
                            .toArray());
            missed = mask.objectCount() == 0 ? missed + 1 : 0;
            last = missed == 0 ? mask : last;
            if (remembers && missed == 0) {
                recent = look.remember(frame, crop.of(site -> mask.labels()[site], SIDE), answer.pointer())
                        .before(recent, 2);
            }
            return mask;
        }
    }

    /** The box, and the middles of the mask's runs at evenly spaced shares of its area. */
    private List<Segmenter.Mark> marks(Crop crop, Box box) {
        int[] labels = last.labels();
        int width = last.size().width();
        int[] inside = IntStream.range(0, labels.length)
                .filter(site -> labels[site] > 0)
                .toArray();
        List<Segmenter.Mark> marks = new ArrayList<>(crop.corners(box));
        for (int i = 1; i <= INNER_POINTS; i++) {
            int from = inside[inside.length * i / (INNER_POINTS + 1)];
            int to = from;
            while (from % width > 0 && labels[from - 1] > 0) {
                from--;
            }
            while (to % width < width - 1 && labels[to + 1] > 0) {
                to++;
            }
            marks.add(crop.mark(
                    (from % width + to % width + 1) / 2.0,
                    Math.floorDiv(from, width) + 0.5,
                    Segmenter.Mark.Kind.INSIDE));
        }
        return marks;
    }
}
