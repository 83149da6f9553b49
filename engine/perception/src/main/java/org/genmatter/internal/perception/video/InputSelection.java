package org.genmatter.internal.perception.video;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.genmatter.api.BadInputException;
import org.genmatter.api.DepthEstimator;
import org.genmatter.api.FeatureExtractor;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.core.settings.Key;
import org.genmatter.internal.core.settings.Origin;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.SceneKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.FloatImageFiles;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.estimators.ChosenEstimator;
import org.genmatter.internal.perception.layers.Bars;
import org.genmatter.internal.perception.layers.FrameLayers;
import org.genmatter.internal.perception.layers.Layer;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.jspecify.annotations.Nullable;

/** Decides where some footage gets its flow, depth and features, and opens those. */
final class InputSelection {

    final PerceptionConfig plan;
    final Footage footage;
    private final Settings settings;
    private final boolean flowFromFiles;
    private final List<Layer> layers = new ArrayList<>();
    final Function<LayerProvider, Source<FloatImage>> flow;
    final @Nullable Function<LayerProvider, Source<FloatImage>> depth;
    final List<Function<LayerProvider, Source<FloatImage>>> features;
    final Optional<Bars.Inside> inside;

    /** The corners, if a scene is inferred and there is no flow from files. */
    final @Nullable Layer tracks;

    /** What has been said of bad frames since this was last emptied. */
    final List<String> bridged = new ArrayList<>();

    private @Nullable Layer colour;
    private boolean measuredDepth;

    InputSelection(Footage footage, Settings settings) {
        this.footage = footage;
        this.settings = settings;
        plan = PerceptionConfig.from(settings);
        Sidecars sidecars = footage.sidecars();
        inside = footage.pictures()
                .filter(frames -> settings.get(PerceptionKeys.FIND_BARS))
                .flatMap(footage.bars()::in);
        flowFromFiles = plan.flow().is(Origin.Kind.FILES)
                || (plan.flow().is(Origin.Kind.AUTO) && sidecars.flow() != null && sidecars.byDefault());
        if (flowFromFiles) {
            FloatImageFiles files = need(sidecars.flow(), PerceptionKeys.FLOW, "flow files");
            flow = provider -> Bridged.flow(files, bridged::add);
        } else {
            flow = cached(computed(PerceptionKeys.FLOW).flow(PerceptionConfig.flowEstimator(settings), inside));
        }
        depth = switch (plan.depth().kind()) {
            case AUTO -> sidecars.depth() != null && sidecars.byDefault() ? depthFiles() : null;
            case FILES -> depthFiles();
            case PLUGIN ->
                cached(computed(PerceptionKeys.DEPTH)
                                .inverseDepth(new ChosenEstimator<>(
                                        DepthEstimator.class, plan.depth().name(), settings)))
                        .andThen(Depths::fromInverse);
            default -> null;
        };
        features = switch (plan.features().kind()) {
            case AUTO -> sidecars.features() != null ? afterColor(featureFiles()) : List.of(color());
            case COLOR -> List.of(color());
            case PLUGIN -> afterColor(learned());
            case FILES -> afterColor(featureFiles());
            default -> List.of();
        };
        tracks = settings.get(SceneKeys.ENABLED) && !flowFromFiles
                ? computed(PerceptionKeys.FLOW).tracks(inside)
                : null;
        Optional.ofNullable(tracks).ifPresent(layers::add);
    }

    String describe() {
        return "flow="
                + (flowFromFiles
                        ? "files"
                        : PerceptionConfig.flowEstimator(settings).name())
                + " depth=" + settled(plan.depth(), depth != null ? "files" : "none")
                + " features=" + settled(plan.features(), footage.sidecars().features() != null ? "files" : "color");
    }

    private static String settled(Origin origin, String auto) {
        return origin.is(Origin.Kind.AUTO) ? auto : origin.name();
    }

    /** Flow from files says by itself what moved. */
    Optional<Repeats> repeats(LayerProvider provider) {
        return Optional.ofNullable(colour)
                .filter(layer -> !flowFromFiles && settings.get(PerceptionKeys.FIND_REPEATS))
                .map(layer -> new Repeats(provider.open(layer)));
    }

    boolean hasMeasuredDepth() {
        return measuredDepth && plan.dimensions(true) == 3;
    }

    Optional<DepthUnit> depthUnit() {
        return Optional.ofNullable(footage.sidecars().depth())
                .filter(files -> hasMeasuredDepth())
                .map(files -> DepthUnit.of(files, footage.sidecars().sensor(), settings));
    }

    List<Layer> layers() {
        return List.copyOf(layers);
    }

    private List<Function<LayerProvider, Source<FloatImage>>> afterColor(
            Function<LayerProvider, Source<FloatImage>> learned) {
        return plan.addColor() ? List.of(color(), learned) : List.of(learned);
    }

    private Function<LayerProvider, Source<FloatImage>> color() {
        colour = computed(PerceptionKeys.FEATURES).color();
        return cached(colour).andThen(fields -> fields.map(lab -> lab.scaled(1 / FrameLayers.LAB_UNIT)));
    }

    private Function<LayerProvider, Source<FloatImage>> learned() {
        Function<LayerProvider, Source<FloatImage>> components = cached(computed(PerceptionKeys.FEATURES)
                .features(new ChosenEstimator<>(
                        FeatureExtractor.class, plan.features().name(), settings)));
        return provider ->
                components.apply(provider).map(ComponentScaling.of(plan, () -> components.apply(provider))::apply);
    }

    private Function<LayerProvider, Source<FloatImage>> featureFiles() {
        FloatImageFiles files = need(footage.sidecars().features(), PerceptionKeys.FEATURES, "feature files");
        return provider -> files.open();
    }

    private Function<LayerProvider, Source<FloatImage>> depthFiles() {
        FloatImageFiles files = need(footage.sidecars().depth(), PerceptionKeys.DEPTH, "depth files");
        measuredDepth = !footage.sidecars().inverseDepth();
        return measuredDepth
                ? provider -> Depths.normalized(Bridged.depth(files, bridged::add))
                : provider -> files.open().map(Depths::fromAuthorsInverse);
    }

    private FrameLayers computed(Key<Origin> key) {
        return new FrameLayers(need(footage.frames(), key, "frames"), settings);
    }

    private Function<LayerProvider, Source<FloatImage>> cached(Layer layer) {
        layers.add(layer);
        return provider -> provider.open(layer);
    }

    private <T> T need(@Nullable T input, Key<Origin> key, String what) {
        if (input == null) {
            throw new BadInputException(key.name() + " = " + settings.get(key).name() + " needs " + what
                    + ", and there are none for " + footage.primaryFiles().get(0));
        }
        return input;
    }
}
