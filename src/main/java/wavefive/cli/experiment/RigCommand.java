package wavefive.cli.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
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
import wavefive.cli.workflow.Booths;
import wavefive.io.InputException;
import wavefive.rig.AudioOutput;
import wavefive.rig.Booth;
import wavefive.rig.bench.CalibrationFile;
import wavefive.rig.bench.Calibrator;
import wavefive.rig.bench.Checkout;
import wavefive.rig.bench.Dialogue;
import wavefive.rig.bench.Inventory;
import wavefive.rig.engine.EngineOutput;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.RigProfile;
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
            Inventory.lines().forEach(terminal().out()::println);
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
            RigProfile rig = readReal(file);
            Calibration calibration;
            try (AudioOutput output = EngineOutput.open(rig)) {
                calibration = Calibrator.measure(
                        rig,
                        output,
                        new Typed(terminal()),
                        LocalDate.now(ZoneId.systemDefault()),
                        Stream.of(250, 500, 2000, 3000, 4000, 6000, 8000)
                                .filter(hertz -> frequencies && 2 * hertz < rig.rateHz())
                                .toList());
            }
            CalibrationFile.save(file, calibration);
            terminal().out().println("Saved the calibration of " + calibration.date() + " in " + file + ".");
            return ExitStatus.DONE;
        }
    }

    @Command(
            name = "test",
            description = "Tries each earphone and each trigger line.",
            footer = "  wavefive rig test hardware/booth.json")
    static final class Test extends BaseCommand {
        @Parameters(paramLabel = "RIG", description = "The rig profile.")
        private Path given;

        @Option(
                names = "--loopback",
                paramLabel = "INPUT",
                description = "An input that the output is wired back to: also checks bit-exactness and delay.")
        private @Nullable String loopback;

        @Override
        public Integer call() {
            RigProfile rig = readReal(Home.rig(given));
            boolean passed;
            try (Booth booth = Booths.open(rig, operator())) {
                passed = Checkout.run(booth, loopback, new Typed(terminal()));
            }
            terminal().out().println(passed ? "All that was tried is right." : "The rig failed its test.");
            return passed ? ExitStatus.DONE : ExitStatus.INTERRUPTED;
        }
    }

    private static RigProfile readReal(Path file) {
        RigProfile rig = RigProfile.read(file);
        if (rig.simulated()) {
            throw new InputException(
                    file, "is a simulated rig, with no equipment to try. Give the profile of a real one.");
        }
        return rig;
    }

    private record Typed(Terminal terminal) implements Dialogue {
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
