package wavefive.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import wavefive.paradigm.schedule.Schedule;
import wavefive.rig.ListenerScreen;
import wavefive.rig.profile.RigProfile;
import wavefive.session.journal.SessionState;
import wavefive.session.run.Controls;

class TerminalOperatorTest {
    private static final RigProfile RIG = RigProfile.read(Path.of("hardware/virtual.json"));

    private final StringWriter said = new StringWriter();

    private TerminalOperator reading(Reader in) {
        var out = new PrintWriter(said);
        return new TerminalOperator(new Terminal(new BufferedReader(in), out, out, false));
    }

    @Test
    void aCancelledQuestionTakesNoLine() throws Exception {
        var keys = new PipedWriter();
        ListenerScreen screen = reading(new PipedReader(keys)).screen(RIG);
        screen.ask("First?", List.of("a", "b")).cancel(false);
        var second = screen.ask("Second?", List.of("music", "PIANO"));
        keys.write("7\npiano\n");
        keys.close();

        assertThat(second.get(20, TimeUnit.SECONDS).choice()).isEqualTo(1);
        assertThat(said.toString()).contains("from 1 to 2");
    }

    @Test
    void enterIsAPressWhileTargetsAreWatchedFor() throws Exception {
        var keys = new PipedWriter();
        ListenerScreen screen = reading(new PipedReader(keys)).screen(RIG);
        var device = new CompletableFuture<String>();
        screen.watch(device::complete);
        keys.write("\n");
        keys.flush();
        assertThat(device.get(20, TimeUnit.SECONDS)).isEqualTo("keyboard");

        var next = screen.ask("Go on?", List.of("Continue"));
        keys.write("\n");
        keys.close();
        assertThat(next.get(20, TimeUnit.SECONDS).choice()).isZero();
    }

    @Test
    void commandsWorkWhileAQuestionIsOpen() throws Exception {
        var keys = new PipedWriter();
        TerminalOperator operator = reading(new PipedReader(keys));
        var controls = new Controls();
        operator.follow(new RunState(new Schedule(1, 48_000, Map.of(), List.of()), SessionState.EMPTY), controls, null);
        ListenerScreen screen = operator.screen(RIG);

        keys.write("PAUSE\n1\n");
        keys.flush();
        assertThat(screen.ask("?", List.of("a", "b")).get(20, TimeUnit.SECONDS).choice())
                .isZero();
        assertThat(controls.isPaused()).isTrue();

        keys.write("continue\nstop\n2\n");
        keys.close();
        assertThat(screen.ask("?", List.of("a", "b")).get(20, TimeUnit.SECONDS).choice())
                .isEqualTo(1);
        assertThat(controls.isPaused()).isFalse();
        assertThat(controls.isStopped()).isTrue();
    }

    @Test
    void aFaultWaitsForTheOperatorsWordAndEndsWithoutInput() {
        TerminalOperator operator = reading(new StringReader("what\ncontinue\nstop\n"));
        assertThat(operator.retriesAfter("The card is gone.")).isTrue();
        assertThat(operator.retriesAfter("The card is gone.")).isFalse();
        assertThat(operator.retriesAfter("The card is gone.")).isFalse();
        assertThat(said.toString()).contains("The card is gone.");
    }
}
