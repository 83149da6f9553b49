package org.genmatter.internal.core.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.JointDensity;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Points;

/** Chains whose states are Java's records. */
public final class JavaChains implements Chains {
    private final List<MoveContext> frames;
    private final State[] states;
    private final List<List<Double>> densities;

    public JavaChains(List<State> states, List<MoveContext> frames) {
        this.frames = frames;
        this.states = states.toArray(State[]::new);
        densities =
                states.stream().<List<Double>>map(state -> new ArrayList<>()).toList();
    }

    /** Chains whose points are loaded by a function. */
    public static JavaChains of(List<Start> starts, Function<Points, PointKernel.Loaded> load) {
        return new JavaChains(
                starts.stream().map(Start::state).toList(),
                starts.stream()
                        .map(start -> new MoveContext(
                                start.priors(),
                                start.guards(),
                                start.points(),
                                load.apply(start.points()),
                                start.guide()))
                        .toList());
    }

    @Override
    public void apply(Move move, RandomKey[] keys) {
        for (int chain = 0; chain < states.length; chain++) {
            states[chain] = move.apply(states[chain], frames.get(chain), keys[chain]);
        }
    }

    @Override
    public Best keepBest(Schedule block) {
        State[] best = states.clone();
        double[] highest =
                IntStream.range(0, states.length).mapToDouble(this::density).toArray();
        return new Best() {
            @Override
            public void offer() {
                for (int chain = 0; chain < best.length; chain++) {
                    double density = density(chain);
                    if (density > highest[chain]) {
                        best[chain] = states[chain];
                        highest[chain] = density;
                    }
                }
            }

            @Override
            public void restore() {
                System.arraycopy(best, 0, states, 0, best.length);
            }
        };
    }

    @Override
    public void noteDensities() {
        for (int chain = 0; chain < states.length; chain++) {
            densities.get(chain).add(density(chain));
        }
    }

    @Override
    public State state(int chain) {
        return states[chain];
    }

    @Override
    public double[] densities(int chain) {
        return densities.get(chain).stream().mapToDouble(density -> density).toArray();
    }

    /** Takes over a state that was reached elsewhere, with the densities that were noted on the way. */
    public void advance(int chain, State state, double[] noted) {
        states[chain] = state;
        Arrays.stream(noted).forEach(densities.get(chain)::add);
    }

    private double density(int chain) {
        return JointDensity.of(frames.get(chain).priors(), states[chain]);
    }
}
