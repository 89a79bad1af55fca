package io.polywire.systemtests.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.polywire.CallContext;
import io.polywire.InterfaceFactory;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** ArchUnit fails a rule that matches no class, so a module that is missing here does not pass unseen. */
final class ArchitectureTest {
    private static final String[] CORE = {"io.polywire", "io.polywire.spi..", "io.polywire.internal.."};
    private static final String[] API_AND_SPI = {"io.polywire", "io.polywire.spi.."};
    /** The code that protoc writes follows its own rules. */
    private static final ImportOption WRITTEN_BY_HAND = location -> !location.contains("/v1/");

    private static final JavaClasses PUBLISHED = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(WRITTEN_BY_HAND)
            .importPackages("io.polywire");

    @Test
    void coreNamesNoTransportAndNoOtherLibrary() {
        classes()
                .that()
                .resideInAnyPackage(CORE)
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage(CORE)
                        .or(resideInAnyPackage(
                                "",
                                "java..",
                                "javax.net.ssl",
                                "com.sun.security.auth.module",
                                "com.fasterxml.jackson..",
                                "org.slf4j..",
                                "org.jspecify..")))
                .check(PUBLISHED);
    }

    @ParameterizedTest
    @CsvSource({
        "uds,uds",
        "shm,uds",
        "proto,proto",
        "grpc,proto",
        "broker,broker",
        "redis,broker",
        "mqtt,broker",
        "zenoh,zenoh",
        "ros2,ros2",
        "testkit,testkit",
        "micrometer,micrometer"
    })
    void aModuleUsesOnlyTheApiTheSpiAndItsFamily(String module, String family) {
        String own = "io.polywire." + module + "..";
        noClasses()
                .that()
                .resideInAPackage(own)
                .should()
                .dependOnClassesThat(resideInAnyPackage("io.polywire..")
                        .and(not(resideInAnyPackage(API_AND_SPI)))
                        .and(not(resideInAnyPackage(own, "io.polywire." + family + ".."))))
                .check(PUBLISHED);
    }

    @Test
    void theCommandUsesNoInternals() {
        noClasses()
                .that()
                .resideInAPackage("io.polywire.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.polywire..internal..")
                .check(PUBLISHED);
    }

    @Test
    void onlyTheTwoStaticEntryPointsOfTheApiReachIntoCore() {
        noClasses()
                .that(resideInAnyPackage(API_AND_SPI)
                        .and(not(belongToAnyOf(InterfaceFactory.class, CallContext.class))))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.polywire.internal..")
                .check(PUBLISHED);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("io.polywire.(**)").should().beFreeOfCycles().check(PUBLISHED);
    }

    @Test
    void coreAndTheLocalTransportsNeverReadTheWallClock() {
        noClasses()
                .that(resideInAnyPackage(CORE).or(resideInAnyPackage("io.polywire.uds..", "io.polywire.shm..")))
                .should()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(java.time.Clock.class, java.util.Date.class)
                .check(PUBLISHED);
    }

    @Test
    void thereIsNoStaticVariable() {
        fields().that()
                .areStatic()
                .and()
                .doNotHaveModifier(JavaModifier.SYNTHETIC)
                .should()
                .beFinal()
                .check(PUBLISHED);
    }

    @Test
    void classesAreNamedForWhatTheyDo() {
        noClasses().should().haveNameMatching(".*(Utils?|Helper|Manager|Impl)").check(PUBLISHED);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(PUBLISHED.stream()
                        .map(JavaClass::getPackage)
                        .distinct()
                        .filter(each -> !each.isAnnotatedWith(NullMarked.class)))
                .isEmpty();
    }

    @Test
    void everyLibraryHasAModuleName() throws java.net.URISyntaxException {
        List<String> names = new ArrayList<>();
        for (java.net.URL root : PUBLISHED.stream()
                .filter(type -> !type.getPackageName().startsWith("io.polywire.cli"))
                .collect(Collectors.toMap(JavaClass::getPackageName, type -> type, (one, other) -> one))
                .values()
                .stream()
                .map(type ->
                        type.reflect().getProtectionDomain().getCodeSource().getLocation())
                .toList()) {
            Set<ModuleReference> found = ModuleFinder.of(Path.of(root.toURI())).findAll();
            assertThat(found).as("the module in %s", root).hasSize(1);
            names.add(found.iterator().next().descriptor().name());
        }
        assertThat(names).isNotEmpty().allMatch(name -> name.startsWith("io.polywire"));
    }
}
