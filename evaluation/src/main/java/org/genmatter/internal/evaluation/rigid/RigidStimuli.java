package org.genmatter.internal.evaluation.rigid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.storage.Location;

/** Eight scenes of each kind, eight frames each, in a plain folder with their true masks, flow, depth and motion. */
record RigidStimuli() implements Stimuli {
    private static final int EACH = 8;
    private static final int FRAMES = 8;

    @Override
    public String recipe() {
        return "rigid-1";
    }

    @Override
    public List<String> videos() {
        return Arrays.stream(SceneKind.values())
                .flatMap(kind -> IntStream.range(0, EACH).mapToObj(index -> Settings.nameOf(kind) + "-" + index))
                .toList();
    }

    @Override
    public void write(Location out, List<String> videos, long seed) {
        videos.parallelStream()
                .filter(video -> !out.child(video).child(TrueMotions.FILE).isFile())
                .forEach(video -> write(
                        out.child(video),
                        List.of(SceneKind.values()).get(videos().indexOf(video) / EACH),
                        RandomKey.of(seed).child(video).draws()));
        out.child(NOTICE).write("Generated scenes of rigid solids: these are not among the paper's benchmarks.\n");
    }

    private static void write(Location folder, SceneKind kind, Draws draws) {
        List<RigidSolid> bodies = kind.bodies(draws);
        List<Shot> shots = IntStream.range(0, FRAMES)
                .mapToObj(frame -> Shot.of(bodies, frame - FRAMES / 2.0, draws))
                .toList();
        Shot.write(folder, shots);
        Size size = SceneKind.SIZE;
        NumpyArray.write(
                folder.child("flow.npz"),
                "flow",
                new int[] {FRAMES, size.height(), size.width(), 2},
                shots.stream().map(shot -> shot.flow().interleave()).toList());
        // This is written last, so a scene that has it is whole.
        TrueMotions.write(
                folder.child(TrueMotions.FILE),
                shots.stream().map(Shot::motions).toList());
    }
}
