package org.genmatter.internal.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.formats.FieldFile;
import org.genmatter.internal.formats.FieldFiles;
import org.genmatter.internal.layers.FrameLayers;
import org.genmatter.internal.layers.Layer;
import org.genmatter.internal.layers.Workbench;
import org.genmatter.internal.raster.Field;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.storage.Source;
import org.jspecify.annotations.Nullable;

/** Decides where some footage gets its flow, depth and features, and opens those. */
final class Feeds {
    /** Colour features are 8-bit Lab over this, which gives them about the spread that σ_F² = 0.2 suits. */
    static final double LAB_UNIT = 20;

    final PerceptionPlan plan;
    final Footage footage;
    private final Settings settings;
    private final List<Layer> layers = new ArrayList<>();
    final Function<Workbench, Source<Field>> flow;
    final @Nullable Function<Workbench, Source<Field>> depth;
    final List<Function<Workbench, Source<Field>>> features;

    Feeds(Footage footage, Settings settings) {
        this.footage = footage;
        this.settings = settings;
        plan = PerceptionPlan.from(settings);
        Sidecars sidecars = footage.sidecars();
        boolean flowFromFiles = plan.flow() == PerceptionPlan.Flow.FILES
                || (plan.flow() == PerceptionPlan.Flow.AUTO && sidecars.flow() != null && sidecars.byDefault());
        if (flowFromFiles) {
            FieldFiles files = need(sidecars.flow(), "perception.flow", "flow files");
            flow = workbench -> files.open(FieldFile::asFlow);
        } else {
            flow = cached(
                    plan.flow() == PerceptionPlan.Flow.RAFT
                            ? computed("perception.flow").raftFlow()
                            : computed("perception.flow").disFlow());
        }
        depth = switch (plan.depth()) {
            case NONE -> null;
            case AUTO -> sidecars.depth() != null && sidecars.byDefault() ? depthFiles() : null;
            case FILES -> depthFiles();
            case NETWORK -> cached(computed("perception.depth").inverseDepth()).andThen(Depths::fromInverse);
        };
        features = switch (plan.features()) {
            case NONE -> List.of();
            case AUTO -> sidecars.features() != null ? afterColor(featureFiles()) : List.of(color());
            case COLOR -> List.of(color());
            case DINO -> afterColor(dino());
            case FILES -> afterColor(featureFiles());
        };
    }

    List<Layer> layers() {
        return List.copyOf(layers);
    }

    private List<Function<Workbench, Source<Field>>> afterColor(Function<Workbench, Source<Field>> learned) {
        return plan.addColor() ? List.of(color(), learned) : List.of(learned);
    }

    private Function<Workbench, Source<Field>> color() {
        return cached(computed("perception.features").color())
                .andThen(fields -> fields.map(lab -> lab.scaled(1 / LAB_UNIT)));
    }

    private Function<Workbench, Source<Field>> dino() {
        Function<Workbench, Source<Field>> components =
                cached(computed("perception.features").dino());
        return workbench -> {
            double[] factors = new double[plan.dinoComponents()];
            Arrays.fill(factors, plan.dinoScale());
            if (plan.rescaleDino()) {
                squeezeFirstThree(components.apply(workbench), factors);
            }
            return components
                    .apply(workbench)
                    .map(field -> new Field(
                                    field.size(),
                                    Arrays.copyOf(field.planes(), Math.min(factors.length, field.planes().length)))
                            .scaled(factors));
        };
    }

    /** The authors' features have their first three components scaled to a range of one. */
    private static void squeezeFirstThree(Source<Field> fields, double[] factors) {
        double[][] ranges = new double[3][2];
        fields.drain(field -> {
            for (int c = 0; c < ranges.length; c++) {
                for (float value : field.planes()[c]) {
                    ranges[c][0] = Math.min(ranges[c][0], value);
                    ranges[c][1] = Math.max(ranges[c][1], value);
                }
            }
        });
        for (int c = 0; c < ranges.length; c++) {
            factors[c] /= Math.max(1e-9, ranges[c][1] - ranges[c][0]);
        }
    }

    private Function<Workbench, Source<Field>> featureFiles() {
        FieldFiles files = need(footage.sidecars().features(), "perception.features", "feature files");
        return workbench -> files.open();
    }

    private Function<Workbench, Source<Field>> depthFiles() {
        FieldFiles files = need(footage.sidecars().depth(), "perception.depth", "depth files");
        return footage.sidecars().inverseDepth()
                ? workbench -> files.open().map(Depths::fromAuthorsInverse)
                : workbench -> Depths.normalized(files.open((field, file) ->
                        FieldFile.asDepth(field, file.extension().equals("png") ? plan.depthScale() : 1, file)));
    }

    private FrameLayers computed(String key) {
        return new FrameLayers(need(footage.frames(), key, "frames"), settings);
    }

    private Function<Workbench, Source<Field>> cached(Layer layer) {
        layers.add(layer);
        return workbench -> workbench.open(layer);
    }

    private <T> T need(@Nullable T input, String key, String what) {
        if (input == null) {
            throw new BadInputException(key + " = " + settings.text(key) + " needs " + what
                    + ", and there are none for " + footage.primaryFiles().get(0));
        }
        return input;
    }
}
