package wavefive.ui;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.io.Text;
import wavefive.rig.ListenerScreen;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.TrialStatus;
import wavefive.session.live.LiveView;
import wavefive.session.live.NoiseForecast;
import wavefive.session.run.Controls;
import wavefive.session.run.RunObserver;
import wavefive.session.run.RunStatus;
import wavefive.session.safety.Preflight;
import wavefive.session.safety.Preflight.Status;

/** The console's job in a terminal. Optional questions are put only to a person at a screen, never to a script. */
public final class TerminalOperator implements Operator {
    private static final String COMMANDS = "Type pause, continue, repeat, note TEXT or stop, then Enter.";
    private static final Set<String> YES = Set.of("", "y", "yes", "continue", "resume", "start");
    private static final Set<String> NO = Set.of("n", "no", "stop", "new");

    private final Terminal terminal;
    private final Keyboard keyboard;

    public TerminalOperator(Terminal terminal) {
        this.terminal = terminal;
        this.keyboard = new Keyboard(terminal.in());
    }

    @Override
    public Progress progress() {
        return terminal.progress();
    }

    @Override
    public void say(String message) {
        terminal.say(message);
    }

    @Override
    public boolean wantsToResume(Path folder, String state) {
        say(state + " To go on with it:\n  wavefive resume " + Text.quotedForShell(folder.toString()));
        return terminal.redraws() && agrees("Press Enter to resume it now, or type new for a new session.");
    }

    @Override
    public boolean confirmsStart(
            String title, RigProfile rig, List<Preflight.Item> checks, Supplier<NoiseForecast> outlook) {
        say(title);
        checks.forEach(check -> say(Text.format("  %-6s  %s: %s", check.status(), check.title(), check.text())));
        if (checks.stream().anyMatch(check -> check.status() == Status.FAILED)) {
            return false;
        }
        return rig.simulated()
                || !terminal.redraws()
                || agrees("Start the EEG recording, then press Enter. Or type stop.");
    }

    @Override
    public ListenerScreen screen(RigProfile rig) {
        return new TerminalScreen(terminal, keyboard);
    }

    @Override
    public RunObserver follow(RunState state, Controls controls, @Nullable LiveEeg eeg) {
        var news = new LiveMessages(eeg, this::say);
        say(COMMANDS);
        keyboard.onCommand(line -> handleCommand(line, controls));
        return new RunObserver() {
            @Override
            public void journalled(Event event) {
                state.add(event).ifPresent(terminal::say);
                if (event instanceof Event.TrialEnded end && end.status() == TrialStatus.COMPLETED) {
                    say(state.trialsDone() + " trials done, " + state.timeLeft() + " left.");
                }
            }

            @Override
            public void status(RunStatus status) {
                news.checkStream(System.nanoTime());
            }

            @Override
            public void live(LiveView view) {
                news.accept(view);
            }
        };
    }

    private boolean handleCommand(String line, Controls controls) {
        String[] words = line.split("\\s+", 2);
        switch (words[0].toLowerCase(Locale.ROOT)) {
            case "pause" -> controls.pause();
            case "stop" -> controls.stop();
            case "repeat" -> controls.repeatTrial();
            case "help", "?" -> say(COMMANDS);
            case "note" -> {
                if (words.length == 2) {
                    controls.note(words[1]);
                } else {
                    say("Put the text after the word, as in: note the listener coughed");
                }
            }
            case "continue" -> {
                // Outside a pause, the word is the reply to an instruction.
                boolean paused = controls.isPaused();
                controls.proceed();
                return paused;
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    @Override
    public void takeEnded() {
        keyboard.onCommand(line -> false);
    }

    @Override
    public boolean retriesAfter(String causeAndRemedy) {
        say("The run is paused. " + causeAndRemedy);
        return agrees("Once that is mended, type continue. Or type stop.");
    }

    @Override
    public List<Path> recordingsOf(Session session) {
        List<Path> files = new ArrayList<>();
        while (terminal.redraws()) {
            String typed = reply(
                            files.isEmpty()
                                    ? "Stop the EEG recording and type the path of its file, or press Enter if it is not at hand."
                                    : "Type the path of the next recording, or press Enter if that was all.")
                    .orElse("");
            if (typed.isEmpty()) {
                break;
            }
            try {
                files.add(SafeFiles.typedPath(typed));
            } catch (InvalidPathException e) {
                say("That is not a path: " + e.getReason() + ".");
            }
        }
        return files;
    }

    @Override
    public void reported(Results results) {
        if (!results.text().isEmpty()) {
            terminal.out().println(results.text());
        }
        terminal.out().println((results.simulated() ? "Report (simulated data): " : "Report: ") + results.report());
    }

    private boolean agrees(String question) {
        while (true) {
            String word = reply(question).orElse("no").toLowerCase(Locale.ROOT);
            if (YES.contains(word) || NO.contains(word)) {
                return YES.contains(word);
            }
        }
    }

    private Optional<String> reply(String question) {
        if (terminal.redraws()) {
            keyboard.forgetTypedAhead();
        }
        say(question);
        return keyboard.nextLine().join();
    }
}
