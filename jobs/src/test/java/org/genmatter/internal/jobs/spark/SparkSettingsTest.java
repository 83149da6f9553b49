package org.genmatter.internal.jobs.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.spark.SparkConf;
import org.genmatter.internal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkSettingsTest {
    @Test
    void rapidsMustLeaveMemoryForPyTorchAsItsProfileDoes() throws IOException {
        Properties profile = new Properties();
        profile.load(new StringReader(Files.readString(TestData.project("conf/spark/rapids.conf"))));
        SparkConf conf = new SparkConf(false);
        profile.stringPropertyNames().forEach(key -> conf.set(key, profile.getProperty(key)));
        Rapids.check(conf);
        assertThatThrownBy(() -> Rapids.check(conf.remove("spark.rapids.memory.gpu.maxAllocFraction")))
                .hasMessageContaining("spark.rapids.memory.gpu.maxAllocFraction");
    }

    @Test
    void longWorkStartsFirstAndShortWorkIsBatched() {
        assertThat(TaskPacker.pack(List.of(1, 9, 2, 5, 1), cost -> cost, 4))
                .containsExactly(List.of(9), List.of(5), List.of(1, 2, 1));
    }

    @Test
    void executorsGetTheVariablesThatTheyNeedAndSparkShowsNoSecret() {
        Map<String, String> variables = Map.of(
                "HF_ENDPOINT",
                "mirror",
                "PYTORCH_LIBRARY_PATH",
                "/torch",
                "HF_TOKEN",
                "hf_42",
                "https_proxy",
                "proxy:3128",
                "HTTP_PROXY",
                "me:42@proxy");
        SparkConf yarn = new SparkConf(false).setMaster("yarn");
        SparkConf kubernetes = new SparkConf(false).setMaster("k8s://host");
        Sessions.forward(variables, yarn);
        Sessions.forward(variables, kubernetes);
        assertThat(yarn.toDebugString())
                .contains("executorEnv.HF_ENDPOINT=mirror", "PYTORCH_LIBRARY_PATH=/torch")
                .contains("GENMATTER_HTTPS_PROXY=proxy:3128", "NVIDIA_TF32_OVERRIDE=0")
                .doesNotContain("42");
        assertThat(yarn.get("spark.executorEnv.HF_TOKEN")).isEqualTo("hf_42");
        assertThat(kubernetes.toDebugString()).contains("HF_ENDPOINT").doesNotContain("PYTORCH");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onlyStagesThatUseAGpuAskForOne(boolean rapids) {
        SparkConf conf = new SparkConf(false)
                .setMaster("yarn")
                .set("spark.task.resource.gpu.amount", "0.5")
                .set("spark.plugins", rapids ? "com.nvidia.spark.SQLPlugin" : "");
        Gpus.reserve(conf);
        assertThat(conf.contains("spark.task.resource.gpu.amount"))
                .as("what the queries get")
                .isEqualTo(rapids);
        assertThat(Gpus.profile(conf, rapids)).isEmpty();
        assertThat(Gpus.profile(conf, !rapids).orElseThrow().taskResourcesJMap().containsKey("gpu"))
                .isEqualTo(!rapids);
        assertThat(Gpus.profile(conf.set("spark.dynamicAllocation.enabled", "true"), !rapids))
                .isEmpty();
    }

    @Test
    void anOldGlibcOrACudaErrorIsTheExecutorsFaultAndALackOfMemoryIsNot() {
        assertThatThrownBy(() -> BrokenExecutor.requireGlibc("glibc 2.34"))
                .isInstanceOf(BrokenExecutor.class)
                .hasMessageContaining("glibc 2.35");
        BrokenExecutor.requireGlibc("glibc 2.35");
        assertThatThrownBy(() -> BrokenExecutor.rethrowFrom(
                        new IllegalStateException(new RuntimeException("CUDA error: device-side assert triggered"))))
                .isInstanceOf(BrokenExecutor.class);
        BrokenExecutor.rethrowFrom(new RuntimeException("CUDA error: out of memory"));
    }
}
