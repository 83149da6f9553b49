package org.genmatter.internal.benchmarks;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genmatter.internal.drawing.Overlays;
import org.genmatter.internal.formats.MaskFile;
import org.genmatter.internal.inference.Explained;
import org.genmatter.internal.layers.Workbench;
import org.genmatter.internal.metrics.Probes;
import org.genmatter.internal.metrics.Score;
import org.genmatter.internal.proposals.MotionProposal;
import org.genmatter.internal.raster.LabelMap;
import org.genmatter.internal.raster.Picture;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.video.Video;
import org.genmatter.internal.video.Videos;

/** Judges clusters by probe points, on every frame that has forward flow. */
record ProbeJudge(List<Location> files) implements Judge {
    @Override
    public Optional<LabelMap> mask(Explained frame) {
        return Optional.of(frame.segments().map(label -> label == 0 ? 0 : 1 + (label - 1) % (LabelMap.VOID - 1)));
    }

    @Override
    public Optional<LabelMap> truth(int frame) {
        return Optional.of(MaskFile.readFirstChannel(files.get(frame))).map(ProbeJudge::binary);
    }

    /** The frame, its clusters, and the probabilistic segmentation. */
    @Override
    public BufferedImage illustrate(Explained frame, Video video) {
        int index = frame.matter().frame();
        Picture picture = Videos.thumbnail(video, index, frame.view().grid(), 192);
        LabelMap truth = truth(index).orElseThrow();
        return Overlays.beside(
                picture.image(),
                Overlays.outlined(Overlays.tinted(picture, frame.segments()), truth),
                Overlays.grey(new Probes(index, frame.segments(), truth).probabilities()));
    }

    @Override
    public Hearing hear(boolean supervised) {
        List<LabelMap> frames = new ArrayList<>();
        return new Hearing() {
            @Override
            public void observe(Explained frame) {
                frames.add(frame.segments().resized(Probes.GRID));
            }

            @Override
            public List<Score> scores() {
                return score(frames);
            }
        };
    }

    @Override
    public List<Score> baseline(Video video, Settings settings, Workbench workbench) {
        List<LabelMap> frames = new ArrayList<>();
        video.open(settings, workbench)
                .drain(view -> frames.add(new LabelMap(view.grid(), MotionProposal.threshold(view.flow()))));
        return score(frames);
    }

    @Override
    public List<Location> externalFiles(Location predictions, String video) {
        Location flowSam = Gestalt.scenes(Gestalt.root(predictions))
                .child(Gestalt.part(video, 1))
                .child(Gestalt.part(video, 2))
                .child("masks")
                .child("flowsam_matched_reprocessed");
        Location segAnyMo =
                predictions.child(video).child("sam2").child("initial_preds").child("output_six_frame");
        Location folder = flowSam.isFolder() ? flowSam : segAnyMo.isFolder() ? segAnyMo : predictions.child(video);
        return IntStream.range(0, files.size() - 1)
                .mapToObj(frame -> String.format(Locale.ROOT, "%05d", frame))
                .map(number ->
                        folder.child(folder.equals(flowSam) ? "frame_" + number + "_matched.png" : number + ".png"))
                .toList();
    }

    @Override
    public List<Score> external(Location predictions, String video, boolean supervised) {
        Size size = truth(0).orElseThrow().size();
        MaskFile.Sequence reader = new MaskFile.Sequence();
        return score(externalFiles(predictions, video).stream()
                .map(file -> {
                    LabelMap labels = file.equals(predictions.child(video).child(file.name()))
                            ? reader.read(file)
                            : MaskFile.readFirstChannel(file);
                    if (!labels.size().equals(size) && !labels.size().equals(Probes.GRID)) {
                        throw file.bad("it is " + labels.size() + ", but must be " + size + " or " + Probes.GRID);
                    }
                    return labels;
                })
                .toList());
    }

    private List<Score> score(List<LabelMap> frames) {
        if (frames.size() < files.size() - 1 || frames.size() > files.size()) {
            throw files.get(0).bad("there are " + files.size() + " masks, but flow for " + frames.size() + " frames");
        }
        return IntStream.range(0, files.size() - 1)
                .boxed()
                .flatMap(frame ->
                        new Probes(frame, frames.get(frame), truth(frame).orElseThrow()).scores().stream())
                .toList();
    }

    /** The object is over half of the brightest value, which is the authors' "over 127" for 8 bits. */
    private static LabelMap binary(LabelMap channel) {
        int brightest = Arrays.stream(channel.labels()).max().orElse(0);
        return channel.map(value -> 2 * value > brightest ? 1 : 0);
    }
}
