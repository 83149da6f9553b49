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
    void executorsGetTheVariablesThatTheyNeedAndNoSecret() {
        Map<String, String> variables =
                Map.of("HF_ENDPOINT", "mirror", "PYTORCH_LIBRARY_PATH", "/torch", "HF_TOKEN", "secret");
        SparkConf yarn = new SparkConf(false).setMaster("yarn");
        SparkConf kubernetes = new SparkConf(false).setMaster("k8s://host");
        Sessions.forward(variables, yarn);
        Sessions.forward(variables, kubernetes);
        assertThat(yarn.toDebugString())
                .contains("executorEnv.HF_ENDPOINT=mirror", "PYTORCH_LIBRARY_PATH=/torch")
                .doesNotContain("HF_TOKEN");
        assertThat(kubernetes.toDebugString()).contains("HF_ENDPOINT").doesNotContain("PYTORCH");
    }
}
