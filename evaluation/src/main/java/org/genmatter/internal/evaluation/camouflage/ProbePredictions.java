package org.genmatter.internal.evaluation.camouflage;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.evaluation.benchmark.Predictions;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.evaluation.metrics.Probes;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.masks.MaskHints;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.storage.Location;

/** Other methods' segments: FlowSAM's and SegAnyMo's as the authors keep them, or a folder of masks for each video. */
record ProbePredictions(String video, ProbeTruth truth) implements Predictions {
    @Override
    public List<Location> files(Location predictions) {
        Location flowSam = Camouflage.scenes(Camouflage.root(predictions))
                .child(Camouflage.part(video, 1))
                .child(Camouflage.part(video, 2))
                .child("masks")
                .child("flowsam_matched_reprocessed");
        Location segAnyMo =
                predictions.child(video).child("sam2").child("initial_preds").child("output_six_frame");
        Location folder = flowSam.isFolder() ? flowSam : segAnyMo.isFolder() ? segAnyMo : predictions.child(video);
        return IntStream.range(0, truth.files().size() - 1)
                .mapToObj(frame -> String.format(Locale.ROOT, "%05d", frame))
                .map(number ->
                        folder.child(folder.equals(flowSam) ? "frame_" + number + "_matched.png" : number + ".png"))
                .toList();
    }

    @Override
    public List<Count> score(Location predictions, boolean supervised) {
        Size size = truth.mask(0).orElseThrow().size();
        List<Location> files = files(predictions);
        MaskSet plain = MaskSet.of(truth.files(), MaskHints.NONE).firstOnly().predictions(files);
        return truth.score(files.stream()
                .map(file -> {
                    LabelMap labels = file.equals(predictions.child(video).child(file.name()))
                            ? plain.read(files.indexOf(file))
                            : MaskFile.readFirstChannel(file);
                    if (!labels.size().equals(size) && !labels.size().equals(Probes.GRID)) {
                        throw file.invalid("it is " + labels.size() + ", but must be " + size + " or " + Probes.GRID);
                    }
                    return labels;
                })
                .toList());
    }
}
