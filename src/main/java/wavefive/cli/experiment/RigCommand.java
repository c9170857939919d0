package wavefive.cli.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import wavefive.cli.common.BaseCommand;
import wavefive.cli.common.ExitStatus;
import wavefive.cli.common.Home;
import wavefive.cli.workflow.ControlRun;
import wavefive.cli.workflow.RigSteps;
import wavefive.io.InputException;
import wavefive.rig.bench.DeviceInventory;
import wavefive.rig.bench.RigPrompts;
import wavefive.sound.Ear;
import wavefive.ui.Terminal;
import wavefive.ui.window.Display;

@Command(
        name = "rig",
        description = "Lists, tests and calibrates the booth's equipment.",
        footer = "  wavefive rig list",
        subcommands = {RigCommand.ListDevices.class, RigCommand.Calibrate.class, RigCommand.Test.class})
public final class RigCommand extends BaseCommand {
    @Spec
    private CommandSpec command;

    @Override
    public Integer call() {
        command.commandLine().usage(terminal().out());
        return ExitStatus.DONE;
    }

    @Command(
            name = "list",
            description = "Shows the sound devices, serial ports and monitors.",
            footer = "  wavefive rig list")
    static final class ListDevices extends BaseCommand {
        @Override
        public Integer call() {
            Display.connect();
            DeviceInventory.lines().forEach(terminal().out()::println);
            return ExitStatus.DONE;
        }
    }

    @Command(
            name = "calibrate",
            description = "Measures each earphone with a sound level meter, and saves the result in the profile.",
            footer = "  wavefive rig calibrate hardware/booth.json")
    static final class Calibrate extends BaseCommand {
        @Parameters(paramLabel = "RIG", description = "The rig profile.")
        private Path given;

        @Option(
                names = "--frequencies",
                description = "Also measures the audiometric frequencies from 250 to 8000 Hz, as thresholds need.")
        private boolean frequencies;

        @Override
        public Integer call() {
            Path file = Home.rig(given);
            new RigSteps(file, new Typed(terminal())).calibrate(frequencies);
            terminal().out().println("Saved the calibration in " + file + ".");
            return ExitStatus.DONE;
        }
    }

    @Command(
            name = "test",
            description = "Tries each earphone and each trigger line, checks the timing, or makes a control run.",
            footer = {
                "  wavefive rig test hardware/booth.json",
                "  wavefive rig test booth --timing --left-input AUX1 --right-input AUX2"
            })
    static final class Test extends BaseCommand {
        @Parameters(paramLabel = "RIG", description = "The rig profile.")
        private Path given;

        @Option(
                names = "--loopback",
                paramLabel = "INPUT",
                description = "An input that the output is wired back to: also checks bit-exactness and delay.")
        private @Nullable String loopback;

        @Option(
                names = "--timing",
                description =
                        "Measures delay, jitter and drift from trigger to sound in the EEG, and saves them in the profile.")
        private boolean timing;

        @Option(
                names = "--left-input",
                paramLabel = "CHANNEL",
                description =
                        "For --timing: the EEG channel with the left earphone's signal. With no input, the stimulus artefact is timed.")
        private @Nullable String leftInput;

        @Option(names = "--right-input", paramLabel = "CHANNEL", description = "The same for the right earphone.")
        private @Nullable String rightInput;

        @Option(
                names = "--control",
                description =
                        "Plays clicks into clamped tubes, and saves in the profile whether the booth makes a false response.")
        private boolean control;

        @Option(
                names = "--level",
                paramLabel = "DB",
                description = "For --control: the loudest level that the booth will use, in dB peSPL. Default: 90.")
        private @Nullable String level;

        @Option(
                names = "--eeg",
                paramLabel = "FILE",
                description =
                        "With --timing, a recording of an earlier check: nothing is played. With --control, the file that is being recorded.")
        private @Nullable Path eeg;

        @Override
        public Integer call() {
            Map<Ear, String> inputs = new EnumMap<>(Ear.class);
            Optional.ofNullable(leftInput).ifPresent(channel -> inputs.put(Ear.LEFT, channel));
            Optional.ofNullable(rightInput).ifPresent(channel -> inputs.put(Ear.RIGHT, channel));
            if (Stream.of(timing, control, loopback != null)
                            .filter(asked -> asked)
                            .count()
                    > 1) {
                throw new InputException(
                        "--timing, --control and --loopback need different wiring. Give one at a time.");
            }
            if (!timing && (!inputs.isEmpty() || (eeg != null && !control))) {
                throw new InputException(
                        (inputs.isEmpty() ? "--eeg belongs to --timing or --control" : "The inputs belong to --timing")
                                + ". Add that.");
            }
            if (level != null && !control) {
                throw new InputException("--level belongs to --control. Add that, or leave it out.");
            }
            Path file = Home.rig(given);
            if (control) {
                return ControlRun.of(file, level, Stream.ofNullable(eeg).toList(), operator());
            }
            var steps = new RigSteps(file, new Typed(terminal()));
            boolean passed = timing ? steps.checkTiming(inputs, eeg) : steps.checkOut(loopback);
            terminal().out().println(passed ? "All that was tried is right." : "The rig failed its test.");
            return passed ? ExitStatus.DONE : ExitStatus.INTERRUPTED;
        }
    }

    private record Typed(Terminal terminal) implements RigPrompts {
        @Override
        public void say(String text) {
            terminal.say(text);
        }

        @Override
        public String ask(String question) {
            terminal.say(question);
            try {
                String line = terminal.in().readLine();
                if (line == null) {
                    throw new InputException(
                            "The input ended before the answer, and nothing was saved. Run this in a terminal.");
                }
                return line.strip();
            } catch (IOException e) {
                throw new InputException("The answer cannot be read. Run this in a terminal.", e);
            }
        }
    }
}
