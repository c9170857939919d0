package wavefive.ui.window;

import static javax.swing.SwingUtilities.invokeLater;

import java.awt.Desktop;
import java.awt.GraphicsDevice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import javax.swing.JButton;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import wavefive.io.Daemons;
import wavefive.io.Progress;
import wavefive.rig.ListenerScreen;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.profile.EegStream;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.live.NoiseForecast;
import wavefive.session.run.Controls;
import wavefive.session.run.RunObserver;
import wavefive.session.safety.Preflight;
import wavefive.session.stream.StreamRecorder;
import wavefive.ui.Operator;
import wavefive.ui.RunState;
import wavefive.ui.window.ConsoleFrame.Stage;
import wavefive.ui.window.booth.BoothPages;
import wavefive.ui.window.booth.BoothSetup;
import wavefive.ui.window.parts.Choosers;
import wavefive.ui.window.parts.EegView;
import wavefive.ui.window.parts.Pages;
import wavefive.ui.window.parts.WindowStyle;
import wavefive.ui.window.run.RunPage;

/** The operator at two windows. A job runs on a thread of its own; this class's fields belong to Swing's thread. */
public final class Console implements Operator {
    private final Operator terminal;
    private final ConsoleFrame frame;
    private final OperatorDecisions decisions;
    private final CompletableFuture<Integer> closed = new CompletableFuture<>();

    private Runnable backToSetup = () -> {};
    private Runnable newSession = () -> {};
    private Consumer<Path> resume = folder -> {};
    private Consumer<@Nullable Path> leaveBooth = rig -> {};
    private @Nullable ListenerWindow listener;
    private @Nullable RunPage run;
    private @Nullable Controls controls;
    private List<String> abrChannels = List.of();
    private List<String> reference = List.of();
    private boolean started;
    private boolean reported;
    private boolean closing;
    private int status;

    private Console(Operator terminal) {
        this.terminal = terminal;
        WindowStyle.install();
        frame = new ConsoleFrame(this::close);
        decisions = new OperatorDecisions(frame);
    }

    /** @param terminal is told all that the console is told, so that it outlasts the window */
    public static Console open(Operator terminal) {
        return WindowStyle.onSwing(() -> new Console(terminal));
    }

    /**
     * Serves the operator until the window is closed, and gives the exit status of the last job.
     *
     * @param first the job to begin with, or null to begin with the choice of one
     * @param unfinishedStatus the status of a job that is left before it starts
     */
    public int serve(Setup setup, BoothSetup booths, @Nullable IntSupplier first, int unfinishedStatus) {
        invokeLater(() -> {
            Consumer<IntSupplier> start = job -> start(job, unfinishedStatus);
            Consumer<String> complain = text -> frame.showBanner(WindowStyle.CAUTION, text);
            var page = new SetupPage(
                    setup,
                    new BoothPages(booths, this::showBooth, complain, start, rig -> leaveBooth.accept(rig)),
                    start,
                    complain,
                    text -> frame.showBanner(WindowStyle.GOOD, text));
            leaveBooth = rig -> {
                Optional.ofNullable(rig).ifPresent(page::chooseRig);
                frame.hideBanner();
                backToSetup.run();
            };
            resume = folder -> start.accept(() -> setup.resume(folder, null));
            backToSetup = () -> {
                frame.setTitle("WaveFive");
                frame.show(Stage.SETUP, page.refreshed());
            };
            newSession = () -> {
                page.forgetSubject();
                frame.hideBanner();
                frame.clearLog();
                backToSetup.run();
            };
            backToSetup.run();
            if (first != null) {
                start.accept(first);
            }
        });
        int last = closed.join();
        invokeLater(frame.window()::dispose);
        return last;
    }

    private void showBooth(String title, JComponent page) {
        frame.hideBanner();
        frame.setTitle(title);
        frame.show(Stage.SETUP, page);
    }

    private void start(IntSupplier job, int unfinishedStatus) {
        status = unfinishedStatus;
        reported = false;
        frame.hideBanner();
        frame.show(Stage.PREFLIGHT, Pages.waiting("Preparing the sounds. Nothing plays yet."));
        Daemons.start("session", () -> {
            int result = job.getAsInt();
            invokeLater(() -> ended(result));
        });
    }

    private void ended(int result) {
        status = result;
        started = false;
        dismissListener();
        if (closing) {
            closed.complete(status);
        } else if (!reported) {
            backToSetup.run();
        }
    }

    /** A session that has started is stopped and reported on before the window goes. */
    private void close() {
        closing = true;
        stop();
        decisions.close();
        if (started) {
            frame.showBanner(
                    WindowStyle.ACCENT, "The sound is stopped. This window closes once the report is written.");
        } else {
            closed.complete(status);
        }
    }

    private void stop() {
        if (controls != null) {
            controls.stop();
        }
    }

    /** Shows why a job ended early. */
    public void alert(String message) {
        say(message);
        invokeLater(() -> frame.showBanner(WindowStyle.DANGER, message));
    }

    @Override
    public Progress progress() {
        return frame::beginWork;
    }

    @Override
    public void say(String message) {
        terminal.say(message);
        invokeLater(() -> frame.log(message));
    }

    @Override
    public boolean wantsToResume(Path folder, String state) {
        return decisions.agrees(WindowStyle.CAUTION, state, "Resume it", "New session");
    }

    @Override
    public boolean confirmsStart(
            String title, RigProfile rig, List<Preflight.Item> checks, Supplier<NoiseForecast> outlook) {
        EegStream server = rig.simulated() ? null : rig.eeg().stream();
        if (server == null) {
            return clears(title, rig, checks, null);
        }
        NoiseForecast plan = outlook.get();
        try (var stream = StreamRecorder.watch(server);
                var view = WindowStyle.onSwing(
                        () -> new EegView(stream.eeg(), rig.eeg(), strip -> plan.inWords(strip, rig.eeg())))) {
            return clears(title, rig, checks, view.component());
        }
    }

    private boolean clears(String title, RigProfile rig, List<Preflight.Item> checks, @Nullable JComponent eeg) {
        return decisions.ask(decide -> {
            frame.setTitle(title);
            abrChannels = rig.eeg().abrChannels();
            reference = rig.eeg().reference();
            frame.show(Stage.PREFLIGHT, Pages.preflight(checks, rig.simulated(), eeg, go -> {
                started = go;
                frame.show(Stage.PREFLIGHT, Pages.waiting(go ? "Starting." : ""));
                decide.accept(go);
            }));
        });
    }

    @Override
    public ListenerScreen screen(RigProfile rig) {
        GraphicsDevice monitor = Monitors.forListener(rig.listenerMonitor(), frame.window());
        return WindowStyle.onSwing(() -> {
            dismissListener();
            listener = new ListenerWindow(monitor, this::stop, text -> {
                if (run != null) {
                    run.showListenerSees(text);
                }
            });
            return listener;
        });
    }

    private void dismissListener() {
        if (listener != null) {
            listener.dispose();
            listener = null;
        }
    }

    @Override
    public RunObserver follow(RunState state, Controls given, @Nullable LiveEeg eeg) {
        return WindowStyle.onSwing(() -> {
            controls = given;
            if (closing) {
                given.stop();
            }
            var page = new RunPage(state, given, this::say, eeg, abrChannels, reference);
            run = page;
            frame.show(Stage.RUN, page.component());
            return page;
        });
    }

    @Override
    public void takeEnded() {
        invokeLater(() -> {
            if (run != null) {
                run.end();
            }
            // On a monitor of its own, the closing text stays up while the report is made.
            if (listener != null && listener.covers(frame.window())) {
                dismissListener();
            }
        });
    }

    @Override
    public boolean retriesAfter(String causeAndRemedy) {
        terminal.say(causeAndRemedy);
        invokeLater(() -> {
            if (listener != null) {
                listener.tell("A short pause.");
            }
        });
        return decisions.agrees(WindowStyle.DANGER, "The run is paused. " + causeAndRemedy, "Try again", "End for now");
    }

    @Override
    public List<Path> recordingsOf(Session session) {
        String text = "Stop the EEG recording, and choose its file for the report. If there are several, choose all.";
        while (decisions.agrees(WindowStyle.ACCENT, text, "Choose…", "Later")) {
            List<Path> files = WindowStyle.onSwing(
                    () -> Choosers.files(frame.window(), "Choose the recording", true, "vhdr", "bdf", "edf"));
            if (!files.isEmpty()) {
                return files;
            }
        }
        return List.of();
    }

    @Override
    public void reported(Results results) {
        terminal.reported(results);
        Path report = results.report();
        invokeLater(() -> {
            reported = true;
            frame.show(
                    Stage.REPORT,
                    ResultsPage.of(
                            results,
                            whenIdle("New session", newSession),
                            whenIdle("Resume or report again", () -> resume.accept(report.resolveSibling(""))),
                            WindowStyle.filled(
                                    WindowStyle.button("Open the report", () -> browse(report)), WindowStyle.ACCENT)));
        });
    }

    private JButton whenIdle(String text, Runnable action) {
        return WindowStyle.button(text, () -> {
            if (!started) {
                action.run();
            }
        });
    }

    private void browse(Path report) {
        try {
            Desktop.getDesktop().browse(report.toAbsolutePath().toUri());
        } catch (IOException | UnsupportedOperationException e) {
            frame.showBanner(
                    WindowStyle.CAUTION,
                    "No browser could be started. Open this file in one: " + report.toAbsolutePath());
        }
    }
}
