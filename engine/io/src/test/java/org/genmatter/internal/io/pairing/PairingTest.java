package org.genmatter.internal.io.pairing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PairingTest {
    private static List<Location> files(String names) {
        return Arrays.stream(names.split(" "))
                .<Location>map(name -> new LocalLocation("/flow/" + name + ".npy"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.0 0.25 0.5 0.75 1.0",
                "1305031102.175304 1305031102.9",
                "take1.9 take1.10 take2.1",
                "a a1 a2 a10 b",
                "-0.5 0 5e-05 0.1",
                "12.00.09 12.00.10 12.01.02"
            })
    void namesSortByValue(String text, @TempDir Path folder) {
        List<String> names = List.of(text.split(" "));
        names.forEach(name -> LocalLocation.of(folder).child(name + ".png").write(""));
        assertThat(Listing.files(LocalLocation.of(folder)))
                .extracting(Location::stem)
                .isEqualTo(names);
    }

    @ParameterizedTest
    @CsvSource({"0 1 2 3,flow_0 flow_1 flow_2,0", "1001 1002 1003,a b,0", "0 1 2 3,1 2 3,1"})
    void flowFindsItsFramesAndAShiftIsNamed(String frames, String flow, int remarks) {
        Pairing pairing = Pairing.ofInputs(FrameNames.of(files(frames)), files(flow), true, PairBy.NAME);
        assertThat(pairing.files().values()).containsExactlyElementsOf(files(flow));
        assertThat(pairing.files().firstKey()).isZero();
        assertThat(pairing.remarks()).hasSize(remarks);
    }

    @ParameterizedTest
    @CsvSource({"0 1 2 3,0 2 3,/flow/1.npy", "0 2 4,0 1 2 3,/flow/1.npy", "0 1 2,0 1 2 3,/flow/3.npy"})
    void aHoleOrASurplusInTheFlowIsNamed(String frames, String flow, String named) {
        assertThatThrownBy(() -> Pairing.ofInputs(FrameNames.of(files(frames)), files(flow), true, PairBy.NAME))
                .hasMessageStartingWith(named);
    }

    @Test
    void depthForEveryFrameServesFramesThatWereKeptAtIntervals() {
        assertThat(Pairing.ofInputs(FrameNames.of(files("0 2 4")), files("0 1 2 3 4 5"), false, PairBy.NAME)
                        .files()
                        .values())
                .containsExactlyElementsOf(files("0 2 4"));
    }

    @Test
    void aLoneMaskBelongsToItsNamesakeOrElseToTheFirstFrame() {
        FrameNames frames = FrameNames.numbered(9);
        assertThat(Pairing.ofMasks(frames, files("00004"), PairBy.NAME).files()).containsOnlyKeys(4);
        assertThat(Pairing.ofMasks(frames, files("object2"), PairBy.NAME).files())
                .containsOnlyKeys(0);
    }
}
