package org.genmatter;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.genmatter.internal.TestData;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Experiment;
import org.genmatter.internal.jobs.plan.Request;
import org.genmatter.internal.jobs.plan.SweepFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the layout that Maven's module graph cannot. */
class ArchitectureTest {
    private static final String INTERNAL = "org.genmatter.internal.";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(place -> !place.contains("-tests.jar"))
            .importPackages("org.genmatter");

    @Test
    void noPackagesFormACycle() {
        SlicesRuleDefinition.slices()
                .matching(INTERNAL + "(**)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void jobsKnowNoSingleBenchmark() {
        String[] benchmarks = Benchmarks.all().stream()
                .map(benchmark -> benchmark.getClass().getPackageName())
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(INTERNAL + "jobs..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(benchmarks)
                .check(CLASSES);
    }

    @Test
    void thePapersModelKnowsNothingElseOfTheProduct() {
        noClasses()
                .that()
                .resideInAPackage(INTERNAL + "core.paper")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage(INTERNAL + ".")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(
                                INTERNAL + "core.paper", INTERNAL + "core.math")))
                .check(CLASSES);
    }

    @Test
    void perceptionDoesNotInfer() {
        noClasses()
                .that()
                .resideInAPackage(INTERNAL + "perception..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(INTERNAL + "core.tracker", INTERNAL + "core.moves")
                .check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "engine/core",
                "engine/io",
                "engine/perception",
                "engine/torch",
                "engine/runtime",
                "engine/bench",
                "evaluation",
                "jobs"
            })
    void aPackageNamesItsModuleAndSaysWhatItIsFor(String module) throws IOException {
        Path root = TestData.project(module + "/src/main/java/org/genmatter/internal");
        try (Stream<Path> files = Files.walk(root)) {
            assertThat(files.filter(Files::isRegularFile).map(Path::getParent).distinct())
                    .isNotEmpty()
                    .allSatisfy(folder -> {
                        assertThat(folder)
                                .startsWith(root.resolve(Path.of(module).getFileName()));
                        assertThat(folder.resolve("package-info.java")).exists();
                    });
        }
    }

    @Test
    void everyShippedSweepResolvesAndCanTravelToExecutors() {
        List<Location> files = Listing.files(LocalLocation.of(TestData.project("conf/sweeps")), Set.of("conf"));
        assertThat(files).isNotEmpty();
        for (Location file : files) {
            for (Request request : SweepFile.read(
                    file,
                    new SweepFile.Overrides(Map.of(), List.of(), null, null, List.of(), ReadingOptions.DEFAULT))) {
                Experiment experiment = new Experiment(
                        request.benchmark(),
                        file,
                        List.of("a"),
                        request.seeds(),
                        request.methods(),
                        false,
                        Map.of(),
                        null,
                        "",
                        "",
                        List.of(),
                        request.presentation());
                Experiment copy = SerializationUtils.roundtrip(experiment);
                assertThat(copy.methods()).isEqualTo(experiment.methods());
                assertThat(copy.benchmark().name())
                        .isEqualTo(request.benchmark().name());
                assertThat(copy.samplers().get(0).kept())
                        .isEqualTo(experiment.samplers().get(0).kept());
            }
        }
    }
}
