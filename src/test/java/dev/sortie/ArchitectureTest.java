package dev.sortie;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.sortie.cli.Main;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void packagesUseOnlyThoseBelowThem() {
        var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String name : "model travel solver dispatch simulation formats stream api cli".split(" ", -1)) {
            layers = layers.layer(name).definedBy("dev.sortie." + name + "..");
        }
        layers.whereLayer("model")
                .mayNotAccessAnyLayer()
                .whereLayer("travel")
                .mayOnlyAccessLayers("model")
                .whereLayer("solver")
                .mayOnlyAccessLayers("model", "travel")
                .whereLayer("dispatch")
                .mayOnlyAccessLayers("model", "travel", "solver")
                .whereLayer("simulation")
                .mayOnlyAccessLayers("model", "travel", "solver", "dispatch")
                .whereLayer("formats")
                .mayOnlyAccessLayers("model")
                .whereLayer("stream")
                .mayOnlyAccessLayers("model", "travel", "solver", "dispatch", "formats")
                .whereLayer("api")
                .mayOnlyAccessLayers("model", "travel", "solver", "dispatch", "formats", "stream")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(SOURCE);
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
