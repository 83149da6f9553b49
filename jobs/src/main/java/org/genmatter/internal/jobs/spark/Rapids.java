package org.genmatter.internal.jobs.spark;

import org.apache.spark.SparkConf;
import org.genmatter.api.BadInputException;

/** The RAPIDS plugin takes all of a GPU's memory unless it is told not to, which would leave PyTorch none. */
public final class Rapids {
    private static final String POOL = "spark.rapids.memory.gpu.";
    private static final double MOST = 0.5;

    private Rapids() {}

    public static boolean isOn(SparkConf conf) {
        return conf.get("spark.plugins", "").contains("com.nvidia.spark.SQLPlugin");
    }

    static void check(SparkConf conf) {
        if (!isOn(conf) || conf.get("spark.rapids.sql.mode", "").equalsIgnoreCase("explainOnly")) {
            return;
        }
        double cap = fraction(conf, "maxAllocFraction", 1);
        if (!(cap > 0 && cap <= MOST)) {
            throw new BadInputException(POOL + "maxAllocFraction is " + cap
                    + ", so RAPIDS would leave PyTorch no GPU memory. Set it to at most " + MOST
                    + ", as conf/spark/rapids.conf does.");
        }
        if (fraction(conf, "allocFraction", 1) > cap || fraction(conf, "minAllocFraction", 0.25) > cap) {
            throw new BadInputException(POOL + "allocFraction and " + POOL + "minAllocFraction must be set to at most "
                    + cap + ", the pool's cap");
        }
    }

    private static double fraction(SparkConf conf, String key, double fallback) {
        try {
            return conf.getDouble(POOL + key, fallback);
        } catch (NumberFormatException e) {
            throw new BadInputException(POOL + key + " must be a number, but is " + conf.get(POOL + key), e);
        }
    }
}
