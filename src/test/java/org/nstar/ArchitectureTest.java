package org.nstar;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import jakarta.persistence.Entity;
import jakarta.persistence.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.nstar");

    @Test
    void layersUseOnlyThoseBelowThem() {
        assertEachUsesOnlyLaterOnes("org.nstar", List.of("cli", "connector", "platform", "format", "engine"));
    }

    @Test
    void featuresUseOnlyThoseBelowThem() {
        assertEachUsesOnlyLaterOnes(
                "org.nstar.platform",
                List.of(
                        "web",
                        "research",
                        "report",
                        "workflow",
                        "audit",
                        "forecasting.round",
                        "fieldwork.marketplace",
                        "fieldwork.task",
                        "fieldwork.experiment",
                        "money.payout",
                        "money.ledger",
                        "fieldwork.wave",
                        "forecasting.question",
                        "fieldwork.survey",
                        "money.fund",
                        "forecasting.series",
                        "webhook",
                        "outbound",
                        "account",
                        "outbox",
                        "installation",
                        "trail",
                        "jobs",
                        "memory",
                        "db"));
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.nstar.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void noClassNameOccursTwice() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src"))) {
            assertThat(files.map(file -> file.getFileName().toString())
                            .filter(name -> name.endsWith(".java") && !name.equals("package-info.java")))
                    .contains("Chart.java", "ArchitectureTest.java")
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void everyPackageSaysItsJobAndWhatItMayUse() throws IOException {
        List<Path> packages;
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            packages = files.filter(Files::isRegularFile)
                    .map(Path::getParent)
                    .distinct()
                    .toList();
        }
        assertThat(packages)
                .isNotEmpty()
                .allSatisfy(folder -> assertThat(folder.resolve("package-info.java"))
                        .content(UTF_8)
                        .containsPattern("(?s)^/\\*\\*.{20,}may[\\s*]+use"));
    }

    @Test
    void everyEntityHasARowVersion() {
        assertThat(PRODUCT.stream().filter(type -> type.isAnnotatedWith(Entity.class)))
                .isNotEmpty()
                .allMatch(type -> type.getAllFields().stream().anyMatch(field -> field.isAnnotatedWith(Version.class)));
    }

    @Test
    void theEngineUsesNoFrameworkDatabaseFileOrNetwork() {
        noClasses()
                .that()
                .resideInAPackage("org.nstar.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.quarkus..", "jakarta..", "java.sql..", "javax.sql..", "java.nio.file..", "java.net..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.(RandomAccess)?File.*")
                .check(PRODUCT);
    }

    @Test
    void theEngineHasNoClock() {
        noClasses()
                .that()
                .resideInAPackage("org.nstar.engine..")
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .dependOnClassesThat()
                .haveFullyQualifiedName("java.time.Clock")
                .check(PRODUCT);
    }

    @Test
    void nothingAsksForTheDefaultTimeZoneOrLocale() {
        noClasses()
                .should()
                .callMethod(ZoneId.class, "systemDefault")
                .orShould()
                .callMethod(LocalDate.class, "now")
                .orShould()
                .callMethod(LocalDateTime.class, "now")
                .orShould()
                .callMethod(ZonedDateTime.class, "now")
                .orShould()
                .callMethod(Locale.class, "getDefault")
                .check(PRODUCT);
    }

    private static void assertEachUsesOnlyLaterOnes(String parent, List<String> highestFirst) {
        List<String> packages =
                highestFirst.stream().map(name -> parent + "." + name + "..").toList();
        for (int i = 1; i < packages.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages.subList(0, i).toArray(String[]::new))
                    .allowEmptyShould(true)
                    .check(PRODUCT);
        }
    }
}
