package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Priors;

/**
 * How much each particle looks like an object's founders near its place, against the other founders there. The model's
 * own later guesses have no part in it, so it still speaks against a shadow that has joined the object.
 */
public final class FounderLikeness {
    private final ProjectedParticles scene;
    private final ExemplarDensity founders;

    /** Of a state that has its rigid scene. */
    public FounderLikeness(State state, Priors priors) {
        scene = ProjectedParticles.of(state, priors);
        founders = new ExemplarDensity(
                state.objectState().memory().founders(), state.objectState().labelCount(), 1e-5);
    }

    /** From −1 to 1 for each of some particles, and −1 for the others. The reach is a share of the image's side. */
    public double[] leads(int object, IntStream particles, double reach) {
        double[] leads = new double[scene.size()];
        Arrays.fill(leads, -1);
        particles
                .filter(l -> scene.patches().areas()[l] > 0)
                .forEach(l -> leads[l] =
                        2 * founders.shares(scene.place(l), scene.features()[l], reach * scene.side())[object] - 1);
        return leads;
    }
}
