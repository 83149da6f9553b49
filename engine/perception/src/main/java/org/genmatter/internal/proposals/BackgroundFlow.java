package org.genmatter.internal.proposals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.genmatter.internal.math.Draws;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.math.Vectors;
import org.genmatter.internal.raster.Field;

/** The flow that a moving camera gives to most of a frame: an affine field, fitted by least median of squares. */
public final class BackgroundFlow {
    private static final int TRIALS = 200;
    private static final int SAMPLE = 1500;
    private static final int REFINEMENTS = 3;

    private BackgroundFlow() {}

    /** Each site's distance from the background's flow, in pixels. Unknown flow gives zero. */
    public static double[] residuals(Field flow) {
        int[] known = IntStream.range(0, flow.size().area())
                .filter(i -> !Float.isNaN(flow.planes()[0][i] + flow.planes()[1][i]))
                .toArray();
        if (known.length < 3) {
            return new double[flow.size().area()];
        }
        Draws draws = RandomKey.of(0).draws();
        int[] sample = IntStream.range(0, SAMPLE)
                .map(i -> known[draws.index(known.length)])
                .toArray();
        double[] best = new double[6];
        double bestMedian = Double.POSITIVE_INFINITY;
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] model = fit(flow, IntStream.range(0, 3).map(i -> sample[draws.index(SAMPLE)]));
            double median = medianResidual(flow, model, sample);
            if (median < bestMedian) {
                best = model;
                bestMedian = median;
            }
        }
        for (int round = 0; round < REFINEMENTS; round++) {
            double[] model = best;
            double limit = 1.5 * medianResidual(flow, model, sample);
            best = fit(flow, Arrays.stream(sample).filter(site -> residual(flow, model, site) <= limit));
        }
        double[] model = best;
        return IntStream.range(0, flow.size().area())
                .mapToDouble(site -> residual(flow, model, site))
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
    }

    private static double medianResidual(Field flow, double[] model, int[] sites) {
        return Vectors.median(Arrays.stream(sites)
                .mapToDouble(site -> residual(flow, model, site))
                .toArray());
    }

    private static double residual(Field flow, double[] model, int site) {
        int x = site % flow.size().width();
        int y = site / flow.size().width();
        double dx = flow.planes()[0][site] - model[0] - model[2] * x - model[4] * y;
        double dy = flow.planes()[1][site] - model[1] - model[3] * x - model[5] * y;
        return Math.sqrt(dx * dx + dy * dy);
    }

    private static double[] fit(Field flow, IntStream sites) {
        // The ridge keeps collinear samples solvable.
        SimpleMatrix normal = SimpleMatrix.diag(1e-6, 1e-3, 1e-3);
        SimpleMatrix target = new SimpleMatrix(3, 2);
        for (int site : sites.toArray()) {
            SimpleMatrix terms = new SimpleMatrix(new double[] {
                1, site % flow.size().width(), Math.floorDiv(site, flow.size().width())
            });
            normal = normal.plus(terms.mult(terms.transpose()));
            target = target.plus(
                    terms.mult(new SimpleMatrix(1, 2, true, flow.planes()[0][site], flow.planes()[1][site])));
        }
        return normal.solve(target).getDDRM().getData();
    }
}
