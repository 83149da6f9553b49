package org.genmatter;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.genmatter.internal.TestData;
import org.genmatter.internal.model.Fixtures;
import org.genmatter.internal.moves.Moves;
import org.genmatter.internal.plan.Experiment;
import org.genmatter.internal.plan.Request;
import org.genmatter.internal.plan.SweepFile;
import org.genmatter.internal.storage.Listing;
import org.genmatter.internal.storage.LocalLocation;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.tables.Table;
import org.junit.jupiter.api.Test;

/** Holds the architecture, the shipped sweeps and the manual to the code. */
class ProjectTest {
    private static final String[] ENGINE = packages(
            "math model kernel moves objects start track settings raster storage formats layers video proposals inference drawing torch networks");
    private static final String[] EVALUATION = packages("benchmarks metrics statistics stimuli");
    private static final String[] JOBS = packages("cli compare fetch plan report segment spark stages store tables");

    private static String[] packages(String names) {
        return Arrays.stream(names.split(" "))
                .map(name -> "org.genmatter.internal." + name)
                .toArray(String[]::new);
    }

    @Test
    void dependenciesPointFromJobsToEvaluationToTheEngine() {
        JavaClasses classes = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(place -> !place.contains("-tests.jar"))
                .importPackages("org.genmatter");
        noClasses()
                .that()
                .resideInAnyPackage(ENGINE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(EVALUATION)
                .check(classes);
        for (String[] lower : List.of(ENGINE, EVALUATION)) {
            noClasses()
                    .that()
                    .resideInAnyPackage(lower)
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(JOBS)
                    .orShould()
                    .dependOnClassesThat()
                    .resideInAPackage("org.apache.spark..")
                    .check(classes);
        }
        SlicesRuleDefinition.slices()
                .matching("org.genmatter.internal.(*)")
                .should()
                .beFreeOfCycles()
                .check(classes);
    }

    @Test
    void theManualListsEveryKeyMoveAndColumn() throws IOException {
        List<String> documented = Pattern.compile("(?m)^\\| `([a-z]+\\.[a-z.-]+)` \\|")
                .matcher(Files.readString(TestData.project("docs/configuration.md")))
                .results()
                .map(key -> key.group(1))
                .toList();
        assertThat(documented)
                .containsExactlyInAnyOrderElementsOf(Fixtures.settings("paper", "davis").config().entrySet().stream()
                        .map(Map.Entry::getKey)
                        .toList());
        assertThat(TestData.project("docs/model.md"))
                .content()
                .contains(Moves.names().stream()
                        .map(name -> "`" + name.replace("-with-outliers", "") + "`")
                        .toList());
        for (Table table : Table.values()) {
            assertThat(TestData.project("docs/tables.md"))
                    .content()
                    .contains("`" + table.id() + "`")
                    .contains(table.columns());
        }
    }

    @Test
    void everyShippedSweepResolvesAndCanTravelToExecutors() {
        List<Location> files = Listing.files(LocalLocation.of(TestData.project("conf/sweeps")), Set.of("conf"));
        assertThat(files).isNotEmpty();
        for (Location file : files) {
            for (Request request :
                    SweepFile.read(file, new SweepFile.Overrides(Map.of(), List.of(), null, List.of()))) {
                Experiment experiment = new Experiment(
                        request.benchmark(), file, List.of("a"), request.seeds(), request.methods(), Map.of(), "");
                assertThat(SerializationUtils.roundtrip(experiment)).isEqualTo(experiment);
            }
        }
    }

    @Test
    void theReleasedJavaApiIsStillThere() throws IOException {
        List<String> present = Stream.of(Main.class, GenMatter.class, MatterFrame.class, Particle.class)
                .flatMap(type -> Stream.<Executable>concat(
                        Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getConstructors())))
                .map(Executable::toGenericString)
                .filter(line -> line.startsWith("public ") && !line.startsWith("public final"))
                .toList();
        assertThat(present)
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(TestData.resource("public-api.txt")));
    }
}
