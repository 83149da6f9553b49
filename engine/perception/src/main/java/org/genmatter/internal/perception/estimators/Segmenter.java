package org.genmatter.internal.perception.estimators;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.genmatter.api.Estimator;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.jspecify.annotations.Nullable;

/** A network that finds an object's mask from marks on it, or from its memories of other frames, as SAM 2 does. */
public interface Segmenter extends Estimator {
    /** The one that is included. */
    String SAM = "sam";

    /** The side of the pictures that it was trained on. */
    int FULL_SIDE = 1024;

    /** Encodes a square picture whose side is a multiple of 32. */
    Look look(Picture square);

    /** A place on an object, in shares of the picture's side. */
    record Mark(double x, double y, Kind kind) {
        /** What a mark says. */
        public enum Kind {
            OUTSIDE,
            INSIDE,
            TOP_LEFT,
            BOTTOM_RIGHT
        }
    }

    /**
     * One guess at an object.
     *
     * @param logOdds one plane, at a quarter of the picture's side
     * @param quality the Jaccard index that the network expects of it
     * @param pointer what the network keeps of the object as a whole
     * @param inSight whether the network thinks that the object is in the picture at all
     */
    record Answer(FloatImage logOdds, double quality, float[] pointer, boolean inSight) {}

    /**
     * What the network keeps of one picture and an object's mask in it.
     *
     * @param cells its map of the picture, or none once only the pointer is kept
     */
    record Memory(int frame, float[] cells, float[] pointer) implements Serializable {
        /** The pointer of a frame that was not prompted is used for so many frames, as in SAM 2's training. */
        public static final int POINTER_FRAMES = 15;

        /** This memory, and what is still of use of earlier ones, the latest first. So many keep their cells. */
        public List<Memory> before(List<Memory> earlier, int most) {
            List<Memory> kept = new ArrayList<>();
            for (Memory memory :
                    Stream.concat(Stream.of(this), earlier.stream()).toList()) {
                if (kept.size() < most) {
                    kept.add(memory);
                } else if (memory.pointsAt(frame + 1)) {
                    kept.add(new Memory(memory.frame, new float[0], memory.pointer));
                }
            }
            return List.copyOf(kept);
        }

        /** Whether its pointer is young enough for a frame. */
        public boolean pointsAt(int later) {
            return later - frame <= POINTER_FRAMES;
        }
    }

    /** An encoded picture. Masks are probabilities at its size. */
    interface Look extends AutoCloseable {
        /**
         * For each prompt, the answer for a prompt that is unambiguous, and then three for one that is not. The prompts
         * have equally many marks.
         *
         * @param sketch rough log odds at a quarter of the picture's side, or none
         */
        List<Answer> ask(List<List<Mark>> prompts, float[] sketch);

        /** Three answers from the memories of prompted frames and of recent ones, the latest first. */
        List<Answer> follow(int frame, List<Memory> prompted, List<Memory> recent);

        /** The memory of a mask. Without the pointer of an answer, one is worked out. */
        Memory remember(int frame, float[] mask, float @Nullable [] pointer);

        @Override
        void close();
    }
}
