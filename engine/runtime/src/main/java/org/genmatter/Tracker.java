package org.genmatter;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.genmatter.api.BadInputException;
import org.genmatter.api.FloatImage;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.internal.runtime.inference.LiveInference;
import org.genmatter.internal.runtime.inference.LivePrompts;
import org.genmatter.internal.runtime.networks.Gesture;
import org.jspecify.annotations.Nullable;

/**
 * Follows matter through frames that the caller supplies one at a time. It needs no Spark and reads no files. Get one
 * from {@link GenMatter#tracker()}, use it on one thread, and close it.
 *
 * <pre>{@code
 * try (Tracker tracker = GenMatter.preset("extended").tracker()) {
 *     tracker.addMask(mask);
 *     for (BufferedImage image : images) {
 *         MatterFrame frame = tracker.next(image);
 *     }
 * }
 * }</pre>
 */
public final class Tracker implements AutoCloseable {
    private final LiveInference inference;
    private LiveInference.Position position = LiveInference.Position.START;
    private LivePrompts prompts = LivePrompts.NONE;
    private boolean closed;

    /** A tracker's state between two frames. It never changes, and can be restored any number of times. */
    public static final class Snapshot {
        private final Tracker owner;
        private final LiveInference.Position position;
        private final LivePrompts prompts;

        private Snapshot(Tracker owner) {
            this.owner = owner;
            position = owner.position;
            prompts = owner.prompts;
        }
    }

    Tracker(LiveInference inference) {
        this.inference = inference;
    }

    /**
     * Gives the objects of the next frame, at its size: zero for the background, and 1 to 254 for objects. An object
     * that is already followed is corrected, a new one is added, and the others go on. Particles are born afresh on
     * that frame.
     */
    public void addMask(LabelMap mask) {
        if (Arrays.stream(mask.labels()).anyMatch(label -> label < 0 || label > LabelMap.VOID)) {
            throw new BadInputException("A mask's labels must be from 0 to 254, or 255 for void");
        }
        if (mask.objectCount() == 0) {
            throw new BadInputException("The mask has no label from 1 to 254, so there is no object to follow");
        }
        prompts = prompts.with(mask.withoutVoid());
    }

    /**
     * Adds the object at a pixel of the next frame, and returns its label. SAM 2.1 finds it, and is downloaded on first
     * use.
     */
    public int addClick(double x, double y) {
        prompts = prompts.with(Gesture.click(x, y));
        return prompts.highestLabel();
    }

    /**
     * Gives a pixel of the next frame that is on the object of some label, from 1, or with {@code on} false one that is
     * not. An object's clicks on one frame are read together, and correct it if it is already followed.
     */
    public void addClick(double x, double y, int object, boolean on) {
        prompts = prompts.with(on ? Gesture.click(x, y) : Gesture.not(x, y), Gesture.requireLabel(object));
    }

    /** Adds the object within two opposite corners, and returns its label. */
    public int addBox(double x0, double y0, double x1, double y1) {
        prompts = prompts.with(Gesture.box(x0, y0, x1, y1));
        return prompts.highestLabel();
    }

    /** Follows a point from the next frame on, and returns its place in {@link MatterFrame#points}. */
    public int addPoint(double x, double y) {
        if (!(x >= 0 && y >= 0 && Double.isFinite(x + y))) {
            throw new BadInputException("The point " + x + "," + y + " is not inside the picture");
        }
        position.requireWithin(Gesture.click(x, y));
        prompts = prompts.withPoint(x, y);
        return prompts.pointCount() - 1;
    }

    /**
     * Tracks the next frame, and estimates its flow. A frame is answered before the one after it is known, so its
     * velocities are those by which it arrived, and the first frame's are zero. Each frame costs two steps of the
     * sampler.
     */
    public MatterFrame next(BufferedImage image) {
        return next(image, null, null);
    }

    /**
     * Tracks the next frame with the caller's own measurements. NaN marks a value that is unknown.
     *
     * @param flow two planes at the image's size, of how many pixels each pixel moves right and down on the way to the
     *     next frame; or null to estimate it
     * @param depth one plane of distances along the optical axis, in any unit; or null for none
     */
    public MatterFrame next(BufferedImage image, @Nullable FloatImage flow, @Nullable FloatImage depth) {
        if (closed) {
            throw new IllegalStateException("This tracker is closed");
        }
        if ((flow != null && flow.planes().length != 2) || (depth != null && depth.planes().length != 1)) {
            throw new BadInputException("Flow needs 2 planes, and depth 1");
        }
        Picture picture = Picture.of(image);
        // A prompt that is refused is not tried again on the next call.
        LivePrompts given = prompts;
        prompts = prompts.spent();
        LiveInference.Advance advance = inference.next(position, given, picture, flow, depth);
        position = advance.position();
        return new MatterFrame(advance.result(), picture.size());
    }

    /** The state after the last frame. */
    public Snapshot snapshot() {
        return new Snapshot(this);
    }

    /** Goes back to a state of this tracker. The same frames then give the same results again. */
    public void restore(Snapshot snapshot) {
        if (snapshot.owner != this) {
            throw new BadInputException("The snapshot is of another tracker");
        }
        position = snapshot.position;
        prompts = snapshot.prompts;
    }

    @Override
    public void close() {
        closed = true;
        inference.close();
    }
}
