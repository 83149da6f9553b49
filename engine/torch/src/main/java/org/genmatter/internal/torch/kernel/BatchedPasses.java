package org.genmatter.internal.torch.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Points;
import org.jspecify.annotations.Nullable;

/**
 * Runs several chains' steps so that their passes reach the device as one batch, which lets small problems fill a GPU.
 * Each step has a thread, but only as a place to wait: one runs at a time, and the batches run on the caller's.
 */
final class BatchedPasses {
    private final TorchKernel kernel;
    private final List<Request> waiting = new ArrayList<>();
    private final Map<List<Member>, TorchKernel.Batch> loaded = new HashMap<>();
    private int running;
    private int members;
    private @Nullable Throwable failure;

    private record Request(Member member, Mixture mixture, RandomKey key, List<Assignment> answer) {}

    BatchedPasses(TorchKernel kernel) {
        this.kernel = kernel;
    }

    /** Runs the steps to their ends, and throws the first failure of any. */
    synchronized void run(List<Runnable> steps) {
        running = steps.size();
        steps.forEach(step -> new Thread(() -> follow(step), "genmatter-chain").start());
        try {
            while (running > 0) {
                if (waiting.size() == running) {
                    attempt(this::answer);
                    waiting.clear();
                    notifyAll();
                }
                pause();
            }
        } finally {
            loaded.values().forEach(TorchKernel.Batch::close);
        }
        if (failure != null) {
            ExceptionUtils.asRuntimeException(failure);
        }
    }

    /** Points whose passes wait for the other chains'. They stay on the device until every step has ended. */
    synchronized PointKernel.Loaded load(Points points) {
        return new Member(members++, points);
    }

    private synchronized void follow(Runnable step) {
        attempt(step);
        running--;
        notifyAll();
    }

    private void answer() {
        waiting.sort(Comparator.comparingInt(request -> request.member.number));
        List<Assignment> answers = loaded.computeIfAbsent(
                        waiting.stream().map(Request::member).toList(),
                        all -> kernel.loadAll(
                                all.stream().map(member -> member.points).toList()))
                .assign(
                        waiting.stream().map(Request::mixture).toList(),
                        waiting.stream().map(Request::key).toList());
        for (int i = 0; i < answers.size(); i++) {
            waiting.get(i).answer.add(answers.get(i));
        }
    }

    private synchronized Assignment await(Request request) {
        waiting.add(request);
        notifyAll();
        while (request.answer.isEmpty() && failure == null) {
            pause();
        }
        if (request.answer.isEmpty()) {
            waiting.remove(request);
            throw new CancellationException("Another chain failed");
        }
        return request.answer.get(0);
    }

    private void attempt(Runnable work) {
        try {
            if (failure == null) {
                work.run();
            }
        } catch (RuntimeException | Error e) {
            failure = failure == null ? e : failure;
        }
    }

    @SuppressWarnings("WaitNotInLoop") // Both callers loop.
    private synchronized void pause() {
        try {
            wait();
        } catch (InterruptedException e) {
            failure = new IllegalStateException("Interrupted", e);
            notifyAll();
        }
    }

    private final class Member implements PointKernel.Loaded {
        private final int number;
        private final Points points;

        Member(int number, Points points) {
            this.number = number;
            this.points = points;
        }

        @Override
        public Assignment assign(Mixture mixture, RandomKey key) {
            return await(new Request(this, mixture, key, new ArrayList<>()));
        }
    }
}
