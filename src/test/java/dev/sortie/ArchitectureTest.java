package dev.sortie;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.sortie.cli.Main;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

    private static final Map<String, Long> FILES_BY_PACKAGE =
            topLevelClasses().collect(groupingBy(JavaClass::getPackageName, counting()));

    private static final long MOST_FILES = 26;

    /** The packages that are allowed more files. The public classes of a release cannot move. */
    private static final Map<String, Long> LARGER_PACKAGES = Map.of("dev.sortie.model", 42L);

    private static final Set<String> RELEASED_SUBPACKAGES = Set.of(
            "dev.sortie.solver.search",
            "dev.sortie.solver.transfers",
            "dev.sortie.dispatch.tracking",
            "dev.sortie.stream.state");

    @Test
    void packagesUseOnlyThoseBelowThem() {
        var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String name :
                "model travel places basemap solver dispatch simulation formats stream api cli".split(" ", -1)) {
            layers = layers.layer(name).definedBy("dev.sortie." + name + "..");
        }
        layers.whereLayer("model")
                .mayNotAccessAnyLayer()
                .whereLayer("travel")
                .mayOnlyAccessLayers("model")
                .whereLayer("basemap")
                .mayOnlyAccessLayers("model", "travel")
                .whereLayer("places")
                .mayOnlyAccessLayers("model", "travel")
                .whereLayer("solver")
                .mayOnlyAccessLayers("model", "travel")
                .whereLayer("dispatch")
                .mayOnlyAccessLayers("model", "travel", "solver")
                .whereLayer("simulation")
                .mayOnlyAccessLayers("model", "travel", "solver", "dispatch")
                .whereLayer("formats")
                .mayOnlyAccessLayers("model")
                .whereLayer("stream")
                .mayOnlyAccessLayers("model", "travel", "solver", "dispatch", "formats", "places", "basemap")
                .whereLayer("api")
                .mayOnlyAccessLayers("model", "travel", "solver", "dispatch", "formats", "places", "basemap", "stream")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(SOURCE);
    }

    /** A package and its subpackages may use each other, since it holds both their entry point and the public records. */
    @Test
    void siblingPackagesDependOnEachOtherOneWay() {
        for (String parent : FILES_BY_PACKAGE.keySet()) {
            slices().matching(parent + ".(*)..")
                    .should()
                    .beFreeOfCycles()
                    .allowEmptyShould(true)
                    .check(SOURCE);
        }
    }

    @Test
    void aPackageIsSmallEnoughToTakeInAtOnce() {
        assertThat(FILES_BY_PACKAGE)
                .allSatisfy((name, files) -> assertThat(files)
                        .as("files in %s; divide it into subpackages", name)
                        .isLessThanOrEqualTo(LARGER_PACKAGES.getOrDefault(name, MOST_FILES)));
    }

    @Test
    void theSubpackagesOfTheCoreAreInternalUnlessTheyWereReleased() {
        assertThat(FILES_BY_PACKAGE.keySet())
                .filteredOn(name -> name.matches("dev\\.sortie\\.(solver|dispatch|stream)\\..+")
                        && !RELEASED_SUBPACKAGES.contains(name))
                .isNotEmpty()
                .allMatch(name -> SOURCE.getPackage(name).isAnnotatedWith(Internal.class), "is marked @Internal");
    }

    @Test
    void noTwoClassesHaveTheSameName() {
        assertThat(topLevelClasses().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
    }

    private static Stream<JavaClass> topLevelClasses() {
        return SOURCE.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
    }

    @Test
    void onlyTheEdgesKnowQuarkusOrKafka() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.sortie.stream..", "dev.sortie.api..", "dev.sortie.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "io.smallrye..", "jakarta..", "org.apache.kafka..", "kafka..")
                .check(SOURCE);
    }
}
