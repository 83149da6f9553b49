package org.genmatter.internal.runtime.inference;

import java.util.Optional;
import org.genmatter.internal.perception.video.View;

/** Keeps a chain's results, so that a run that was cut short can give them again without sampling. */
public interface Journal {
    /** Keeps nothing. */
    Journal NONE = new Journal() {
        @Override
        public Optional<Inference.Bookmark> resume() {
            return Optional.empty();
        }

        @Override
        public FrameResult replay(View view) {
            throw new IllegalStateException("No frame was kept");
        }

        @Override
        public void add(FrameResult frame, Inference chain) {}
    };

    /** Where an earlier run had come to. */
    Optional<Inference.Bookmark> resume();

    /** The result of the next frame before that. */
    FrameResult replay(View view);

    /** Takes a new frame, and the chain that has just made it. */
    void add(FrameResult frame, Inference chain);
}
