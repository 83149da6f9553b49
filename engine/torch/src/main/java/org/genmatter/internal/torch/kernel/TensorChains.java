package org.genmatter.internal.torch.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.moves.Chains;
import org.genmatter.internal.core.moves.JavaChains;
import org.genmatter.internal.core.moves.Move;
import org.genmatter.internal.core.moves.NamedMove;
import org.genmatter.internal.core.moves.Schedule;
import org.genmatter.internal.core.paper.Priors;

/**
 * Chains whose states stay on the device from one move to the next. Moves wait in a queue until a state is asked for,
 * so that all their keys go up at once. A move with no tensor form runs in Java, between a download and an upload.
 */
final class TensorChains implements Chains {
    /** The queue is emptied at this length, which bounds the table of keys. */
    private static final int MOST_QUEUED = 1 << 14;

    private final TensorSweep device;
    private final List<Priors> priors;
    private final JavaChains host;
    private final PointTensors points;
    private final TensorForms forms;
    private final List<Runnable> queue = new ArrayList<>();
    private final List<RandomKey[]> keys = new ArrayList<>();
    private final BitSet failed = new BitSet();
    private boolean pointsSent;
    private boolean onDevice;
    private int keepingBlocks;

    TensorChains(TensorSweep device, List<Start> starts, JavaChains host) {
        this.device = device;
        this.host = host;
        priors = starts.stream().map(Start::priors).toList();
        points = new PointTensors(starts.stream().map(Start::points).toList());
        forms = new TensorForms(
                starts.get(0).guards(),
                priors.stream().mapToInt(PriorTensors::window).max().orElseThrow());
    }

    @Override
    public void apply(Move move, RandomKey[] own) {
        if (!TensorForms.has(move)) {
            download();
            host.apply(move, own);
            return;
        }
        String function = TensorForms.function((NamedMove) move);
        Object[] arguments =
                ArrayUtils.insert(0, forms.arguments((NamedMove) move).toArray(), keys.size());
        keys.add(own);
        enqueue(function.equals(TensorForms.ASSIGN) ? () -> assign(arguments) : () -> device.call(function, arguments));
    }

    @Override
    public Best keepBest(Schedule block) {
        if (!block.steps().allMatch(TensorForms::has)) {
            return keepBestInJava(block);
        }
        int number = keepingBlocks++;
        enqueue(() -> device.call("keep_best", number));
        return new Best() {
            @Override
            public void offer() {
                enqueue(() -> device.call("offer", number));
            }

            @Override
            public void restore() {
                keepingBlocks--;
                enqueue(() -> device.call("restore", number));
            }
        };
    }

    @Override
    public void noteDensities() {
        if (onDevice) {
            enqueue(() -> device.call("note_densities"));
        } else {
            host.noteDensities();
        }
    }

    @Override
    public State state(int chain) {
        download();
        if (failed.get(chain)) {
            throw new ArithmeticException("The chain's variables are no longer finite numbers");
        }
        return host.state(chain);
    }

    @Override
    public double[] densities(int chain) {
        download();
        return host.densities(chain);
    }

    /** A move in Java can change what the device does not hold, such as the objects. */
    private Best keepBestInJava(Schedule block) {
        download();
        Best best = host.keepBest(block);
        return new Best() {
            @Override
            public void offer() {
                download();
                best.offer();
            }

            @Override
            public void restore() {
                download();
                best.restore();
            }
        };
    }

    private void assign(Object[] arguments) {
        long scoresOfTile = (long) priors.size()
                * points.slots()
                * states().stream()
                        .mapToInt(state -> state.particles().size())
                        .max()
                        .orElseThrow();
        device.budget().retrying(scores -> {
            device.call(TensorForms.ASSIGN, ArrayUtils.add(arguments, (int) Math.max(1, scores / scoresOfTile)));
            return scores;
        });
    }

    private void enqueue(Runnable call) {
        if (!onDevice) {
            upload();
        }
        queue.add(call);
        if (queue.size() >= MOST_QUEUED) {
            flush();
        }
    }

    private void upload() {
        if (!pointsSent) {
            device.useGrids(priors.get(0));
            device.put(points.tensors());
            device.call("tile", priors.get(0).dimensions());
            pointsSent = true;
        }
        device.put(PriorTensors.of(priors, states()));
        device.put(StateTensors.of(states()));
        device.call("begin");
        onDevice = true;
    }

    private void flush() {
        long[] bits =
                keys.stream().flatMap(Arrays::stream).mapToLong(RandomKey::bits).toArray();
        device.put(Map.of("keys", new HostTensor(bits, keys.size(), priors.size(), 1)));
        queue.forEach(Runnable::run);
        queue.clear();
        keys.clear();
    }

    /** A chain that has failed keeps its last sound state, so that it cannot harm the others. */
    private void download() {
        if (!onDevice) {
            return;
        }
        flush();
        StateTensors results = device.results();
        for (int chain = 0; chain < priors.size(); chain++) {
            if (results.isFinite(chain)) {
                host.advance(chain, results.state(chain, host.state(chain), points), results.notes(chain));
            } else {
                failed.set(chain);
            }
        }
        onDevice = false;
    }

    private List<State> states() {
        return IntStream.range(0, priors.size()).mapToObj(host::state).toList();
    }
}
