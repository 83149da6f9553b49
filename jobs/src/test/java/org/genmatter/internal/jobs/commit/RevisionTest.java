package org.genmatter.internal.jobs.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RevisionTest {
    private static final Map<String, String> OLD = Map.of("done.json", "old", "a/1", "old", "a/2", "old", "b/1", "old");
    private static final Map<String, String> NEW = Map.of("done.json", "new", "a/1", "new", "c/1", "new", "c/2", "new");

    @TempDir
    Path folder;

    /** The end of a process. Nothing catches it. */
    private static final class Killed extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** A disk with no locks, on which a writer is killed after so many changes. */
    private static Location dying(Location real, AtomicInteger changes) {
        return (Location) Proxy.newProxyInstance(
                Location.class.getClassLoader(), new Class<?>[] {Location.class}, (proxy, method, arguments) -> {
                    if (method.getName().matches("write|create|moveTo|delete") && changes.getAndDecrement() <= 0) {
                        throw new Killed();
                    }
                    try {
                        Object result = method.getName().equals("moveTo")
                                ? method.invoke(real, LocalLocation.of(Path.of(arguments[0].toString())))
                                : method.invoke(real, arguments);
                        return result instanceof Location place ? dying(place, changes) : result;
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    private static ResultFolder result(Location out) {
        return new ResultFolder(out, "done.json", List::of);
    }

    private static void stage(Revision revision, Map<String, String> files) {
        files.forEach((path, text) ->
                revision.add(StoredFile.write(revision.staging(), path, text.getBytes(StandardCharsets.UTF_8))));
    }

    private static void write(Location out, Map<String, String> files) {
        try (Revision revision = result(out).revise()) {
            stage(revision, files);
            revision.commit(List.of());
        }
    }

    private static Map<String, String> visible(Path out) {
        return FileUtils.listFiles(out.toFile(), null, true).stream()
                .map(file -> out.relativize(file.toPath()).toString())
                .filter(path -> !path.startsWith("."))
                .collect(Collectors.toMap(path -> path, path -> TextFile.read(LocalLocation.of(out.resolve(path)))));
    }

    @Test
    void aKillAtAnyStepLeavesOneResultWholeOnceTheNextCommandHasLooked() {
        Set<Map<String, String>> seen = new HashSet<>();
        boolean finished = false;
        for (int steps = 0; !finished; steps++) {
            Path out = folder.resolve("after-" + steps);
            write(LocalLocation.of(out), OLD);
            try {
                write(dying(LocalLocation.of(out), new AtomicInteger(steps)), NEW);
                finished = true;
            } catch (Killed expected) {
                assertThat(visible(out))
                        .as("a manifest vouches only for a whole result")
                        .satisfiesAnyOf(
                                files -> assertThat(files).isIn(OLD, NEW),
                                files -> assertThat(files).doesNotContainKey("done.json"));
            }
            result(LocalLocation.of(out)).owned();
            seen.add(visible(out));
            write(LocalLocation.of(out), NEW);
            assertThat(visible(out)).isEqualTo(NEW);
            assertThat(out.resolve(".commits/done").toFile().list())
                    .as("one record, and nothing staged")
                    .hasSize(1);
        }
        assertThat(seen).containsExactlyInAnyOrder(OLD, NEW);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aWriterThatHasLostItsPlaceCannotCommit(int laterResults) {
        Location out = dying(LocalLocation.of(folder), new AtomicInteger(Integer.MAX_VALUE));
        try (Revision first = result(out).revise()) {
            result(out).revise().close();
            IntStream.range(0, laterResults).forEach(i -> write(out, NEW));
            stage(first, OLD);
            assertThatThrownBy(() -> first.commit(List.of())).hasMessageContaining("another run has taken over");
        }
        assertThat(visible(folder)).isEqualTo(laterResults == 0 ? Map.of() : NEW);
    }
}
