package org.genmatter.internal.jobs.spark;

import java.io.File;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.resource.ResourceInformation;
import org.apache.spark.sql.SparkSession;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.io.storage.HttpRoute;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Opens Spark: the session that {@code spark-submit} configured, or else an embedded one that listens on loopback
 * alone.
 */
public final class Sessions {
    private static final String CHECKPOINT_INTERVAL = "spark.genmatter.checkpoint.interval";

    private static final String ENVIRONMENT = "spark.executorEnv.";

    private Sessions() {}

    /** A session for the length of a command. One that was already open, as in a notebook, is left open. */
    public record Session(JavaSparkContext context, boolean owned) implements AutoCloseable {
        /** Spark SQL, which takes some seconds to start. */
        public SparkSession sql() {
            return SparkSession.builder().getOrCreate();
        }

        @Override
        public void close() {
            if (owned) {
                context.stop();
            }
        }
    }

    /** The purpose is a few words, which go into the application's name. */
    public static Session open(@Nullable String master, String purpose) {
        Option<SparkContext> active = SparkContext$.MODULE$.getActive();
        if (active.isDefined() && !active.get().isStopped()) {
            return new Session(JavaSparkContext.fromSparkContext(active.get()), false);
        }
        SparkConf conf = new SparkConf();
        // spark-submit names an application after its main class, unless it is given a name.
        if (!conf.contains("spark.app.name") || conf.get("spark.app.name").startsWith("org.genmatter.")) {
            conf.setAppName("GenMatter " + purpose);
        }
        boolean submitted = conf.contains("spark.submit.deployMode");
        conf.setMaster(master != null ? master : conf.get("spark.master", "local[*]"));
        if (!conf.get("spark.master")
                .matches("local(\\[(\\*|[1-9]\\d*)(,\\s*\\d+)?])?|local-cluster\\[.*|yarn|(spark|k8s)://.+")) {
            throw new BadInputException(
                    "--master must be like local[2], spark://host:7077, yarn or k8s://host, but is " + master);
        }
        if (!submitted && conf.get("spark.master").matches("yarn|k8s://.+")) {
            throw new BadInputException(
                    "The launcher's own Spark cannot reach YARN or Kubernetes. Run: deploy/submit.sh "
                            + conf.get("spark.master") + " COMMAND...");
        }
        forward(System.getenv(), conf);
        if (conf.get("spark.master").startsWith("local")) {
            // Embedded Spark would otherwise give a task that met a passing fault no second attempt.
            String attempts = conf.get("spark.task.maxFailures", "4");
            conf.setMaster(conf.get("spark.master")
                    .replaceFirst("^local$", "local[1]")
                    .replaceFirst("^local\\[([*\\d]+)]", "local[$1," + attempts + "]"));
            conf.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    // Every task shares the driver's memory, so each takes a small share of a query.
                    .setIfMissing("spark.sql.shuffle.partitions", "32")
                    .setIfMissing("spark.sql.adaptive.advisoryPartitionSizeInBytes", "2m")
                    .setIfMissing("spark.sql.files.maxPartitionBytes", "2m")
                    .setIfMissing("spark.sql.files.openCostInBytes", "64k")
                    .setIfMissing("spark.buffer.pageSize", "2m")
                    .setIfMissing("spark.executor.heartbeatInterval", "2s");
        } else if (!submitted) {
            conf.setIfMissing(
                    "spark.jars", System.getProperty("genmatter.jars", "").replace(File.pathSeparatorChar, ','));
        }
        if (!submitted) {
            conf.setIfMissing("spark.ui.enabled", "false");
        }
        // The product turns DJL's telemetry off before it loads DJL. These hold for any other code on the executors
        // too.
        conf.setExecutorEnv("OPT_OUT_TRACKING", "true").setExecutorEnv("DJL_OFFLINE", "true");
        conf.setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.sql.artifact.isolation.enabled", "false");
        Rapids.check(conf);
        checkpointInterval(conf);
        Gpus.reserve(conf);
        JavaSparkContext context = new JavaSparkContext(conf);
        if (!context.isLocal()) {
            context.sc().addSparkListener(new ExecutorWatch(context.sc()));
        }
        return new Session(context, true);
    }

    /**
     * Executors load PyTorch and download models, so they get the variables that say how. An image brings its own
     * PyTorch. Spark hides a key with "token" in it from its UI and its logs, and a proxy with a password is not sent.
     */
    public static void forward(Map<String, String> variables, SparkConf conf) {
        List<String> names = new ArrayList<>(List.of("HF_ENDPOINT", "HF_TOKEN"));
        if (!conf.get("spark.master").startsWith("k8s")) {
            names.addAll(List.of(
                    "GENMATTER_MODELS",
                    "GENMATTER_ANY_PLATFORM",
                    "GENMATTER_CUDA_PYTORCH",
                    "PYTORCH_LIBRARY_PATH",
                    "PYTORCH_VERSION",
                    "PYTORCH_FLAVOR"));
        }
        variables.forEach((name, value) -> {
            if (names.contains(name)) {
                conf.setIfMissing(ENVIRONMENT + name, value);
            } else if (name.matches("(?i)(https?|no)_proxy") && !value.contains("@")) {
                conf.setIfMissing(ENVIRONMENT + HttpRoute.FORWARDED + name.toUpperCase(Locale.ROOT), value);
            }
        });
        // With TF32, a network's layers would differ from a CPU's under the same key in the cache.
        conf.setIfMissing(ENVIRONMENT + "NVIDIA_TF32_OVERRIDE", "0");
    }

    /** How long a task samples before it saves its units' progress. */
    public static Duration checkpointInterval(SparkConf conf) {
        try {
            return Duration.ofSeconds(conf.getTimeAsSeconds(CHECKPOINT_INTERVAL, "2min"));
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    CHECKPOINT_INTERVAL + " must be a time such as 30s or 5min, but is "
                            + conf.get(CHECKPOINT_INTERVAL),
                    e);
        }
    }

    /**
     * The cores and the GPU that Spark gave the running task. Embedded Spark gives out no GPUs, so there it takes the
     * machine's.
     */
    public static Hardware taskHardware() {
        TaskContext task = TaskContext.get();
        ResourceInformation gpus = task.resourcesJMap().get("gpu");
        if (gpus == null || gpus.addresses().length == 0) {

            return new Hardware(
                    task.cpus(),
                    onCluster() ? OptionalInt.empty() : Hardware.local().assignedGpu());
        }
        if (!gpus.addresses()[0].matches("\\d{1,4}")) {
            throw new BadInputException("Spark gave this task the GPU '" + gpus.addresses()[0]
                    + "', but the discovery script must list CUDA device numbers");
        }
        return new Hardware(task.cpus(), OptionalInt.of(Integer.parseInt(gpus.addresses()[0])));
    }

    /** Whether this process is an executor of its own, and not embedded Spark. */
    static boolean onCluster() {
        return SparkEnv.get() != null && !SparkEnv.get().executorId().equals("driver");
    }
}
