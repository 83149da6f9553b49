package org.genmatter.internal.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;

import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocationsTest {
    @ParameterizedTest
    @ValueSource(strings = {"hdfs:///runs/x", "hdfs:/runs/x", "hdfs://name:8020/runs/x", "s3a://bucket/runs/x"})
    void anAddressAsItIsPrintedIsTheSameAddress(String text) {
        Location location = Locations.of(text);
        assertThat(Locations.of(location.toString()))
                .isInstanceOf(HadoopLocation.class)
                .isEqualTo(location);
    }
}
