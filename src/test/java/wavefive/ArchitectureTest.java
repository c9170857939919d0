package wavefive;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import wavefive.cli.Main;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;
import wavefive.ui.Terminal;

class ArchitectureTest {
    /** A package may use only those in rows above its own. */
    private static final List<Set<String>> ROWS = List.of(
            Set.of("dsp", "stats", "io"),
            Set.of("sound", "recording"),
            Set.of("stimulus", "regressor"),
            Set.of("analysis"),
            Set.of("paradigm", "rig"),
            Set.of("simulation", "session", "chart"),
            Set.of("report", "ui"),
            Set.of("cli"));

    private static final JavaClasses MAIN = new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void packagesDependOnlyOnRowsAbove() {
        assertThat(MAIN).isNotEmpty();
        List<String> violations = MAIN.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("wavefive."))
                .filter(use -> !layerOf(use.getOriginClass()).equals(layerOf(use.getTargetClass())))
                .filter(use -> rowOf(use.getTargetClass()) >= rowOf(use.getOriginClass()))
                .map(use -> use.getDescription())
                .toList();
        assertThat(violations).isEmpty();
    }

    @Test
    void subPackagesHaveNoCycles() {
        slices().matching("wavefive.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void onlyTheTerminalTouchesTheStandardStreams() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(Terminal.class, Main.class)
                .should(ACCESS_STANDARD_STREAMS)
                .check(MAIN);
    }

    @Test
    void theSimulationKnowsNeitherTheParadigmNorTheAnalysis() {
        noClasses()
                .that()
                .resideInAPackage("wavefive.simulation..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("wavefive.paradigm..", "wavefive.analysis..")
                .check(MAIN);
    }

    @Test
    void theRunnerDoesNotAskWhetherARigIsSimulated() {
        noClasses()
                .that()
                .resideInAnyPackage("wavefive.session.run", "wavefive.session.play", "wavefive.session.live")
                .should()
                .callMethod(RigProfile.class, "simulated")
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(Output.Virtual.class)
                .check(MAIN);
    }

    private static String layerOf(JavaClass type) {
        return type.getPackageName().split("\\.")[1];
    }

    private static int rowOf(JavaClass type) {
        return IntStream.range(0, ROWS.size())
                .filter(row -> ROWS.get(row).contains(layerOf(type)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(type.getName() + " is in no row"));
    }
}
