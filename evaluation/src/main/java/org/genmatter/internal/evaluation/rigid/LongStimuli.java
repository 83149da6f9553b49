package org.genmatter.internal.evaluation.rigid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.scene.PoseLog;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.io.storage.Location;

/** Three long scenes of each kind, in a plain folder with their true masks, depth and poses. */
record LongStimuli() implements Stimuli {
    private static final int EACH = 3;

    @Override
    public String recipe() {
        return "rigid-long-1";
    }

    @Override
    public List<String> videos() {
        return Arrays.stream(LongKind.values())
                .flatMap(kind -> IntStream.range(0, EACH).mapToObj(index -> Settings.nameOf(kind) + "-" + index))
                .toList();
    }

    @Override
    public void write(Location out, List<String> videos, long seed) {
        videos.parallelStream()
                .filter(video -> !out.child(video).child(PoseLog.path(0)).isFile())
                .forEach(video -> write(
                        out.child(video),
                        List.of(LongKind.values()).get(videos().indexOf(video) / EACH),
                        RandomKey.of(seed).child(video).draws()));
        out.child(NOTICE).write("Generated long scenes of rigid solids: these are not among the paper's benchmarks.\n");
    }

    private static void write(Location folder, LongKind kind, Draws draws) {
        List<RigidSolid> bodies = kind.bodies(draws);
        double start = -LongKind.FRAMES / 2.0;
        List<Shot> shots = IntStream.range(0, LongKind.FRAMES)
                .mapToObj(frame -> Shot.of(bodies, start + frame, draws))
                .toList();
        Shot.write(folder, shots);
        Pose back = bodies.get(0).course().apply(start).inverse();
        // The camera's is written last, so a scene that has it is whole.
        for (int label = bodies.stream().mapToInt(RigidSolid::label).max().orElse(0); label >= 0; label--) {
            int object = label;
            RigidSolid largest = bodies.stream()
                    .filter(body -> body.label() == object)
                    .findFirst()
                    .orElseThrow();
            folder.child(PoseLog.path(object))
                    .write(IntStream.range(0, shots.size())
                            .filter(frame ->
                                    object == 0 || shots.get(frame).motions().containsKey(object))
                            .mapToObj(frame -> new PoseLog.Line(
                                            frame,
                                            object,
                                            back.after(largest.course().apply(start + frame)))
                                    .text(String.valueOf(frame)))
                            .collect(Collectors.joining("", PoseLog.HEADER, "")));
        }
    }
}
