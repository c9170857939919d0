package wavefive.rig.serial;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import wavefive.io.SafeFiles;
import wavefive.rig.AudioOutput;
import wavefive.rig.ListenerScreen;
import wavefive.rig.profile.RigProfile;

/** Profiles with serial devices, and stand-ins for the rest of their booths. */
final class SerialRigs {
    static final String STEREO = "'channels': {'count': 2, 'left': 1, 'right': 2, 'triggers': []}";
    static final String PULSES =
            "'channels': {'count': 3, 'left': 1, 'right': 2, 'triggers': [3]}, 'trigger': {'analoguePulse': {'markerCode': 2}}";

    private SerialRigs() {}

    static String box(String port, String protocol) {
        return "'serial': {'port': '" + port + "', 'protocol': '" + protocol + "', 'pulseMs': 1}";
    }

    static String pad(String port) {
        return "'responsePad': {'port': '" + port + "'}";
    }

    /** Single quotes stand for double ones. */
    static Path write(Path folder, String output, String... parts) {
        Path file = folder.resolve("rig.json");
        String json = "{'name': 'Test', 'output': " + output + ", 'earphoneDelayMs': 1,"
                + "'calibration': {'leftDbSplAtRms1': 110, 'rightDbSplAtRms1': 110},"
                + "'eeg': {'abrChannels': ['EP1'], 'mainsHz': 50}, " + String.join(", ", parts) + "}";
        SafeFiles.writeText(file, json.replace('\'', '"'));
        return file;
    }

    static Path card(Path folder, String... parts) {
        return write(folder, "{'javaSound': {'device': 'none'}}", parts);
    }

    static RigProfile read(Path folder, String... parts) {
        return RigProfile.read(card(folder, parts));
    }

    /** Plays to nowhere, ten times as fast as a sound card at 48 kHz. */
    static final class Output implements AudioOutput {
        volatile long frames;
        volatile boolean closed;

        @Override
        public String description() {
            return "Stand-in";
        }

        @Override
        public synchronized void write(int[] samples, int count) {
            LockSupport.parkNanos(count * 1_000_000_000L / 480_000);
            frames = frames + count;
        }

        @Override
        public long slackNanos() {
            return 0;
        }

        @Override
        public long playedFrames() {
            return frames;
        }

        @Override
        public long verifiedFrames() {
            return frames;
        }

        @Override
        public Dropout nextDropout() {
            return null;
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    /** Nobody answers on it unless the test does. */
    static final class Screen implements ListenerScreen {
        volatile CompletableFuture<Answer> question;

        @Override
        public CompletableFuture<Answer> ask(String text, List<String> choices) {
            question = new CompletableFuture<>();
            return question;
        }

        @Override
        public void tell(String text) {}

        @Override
        public void fixate() {}

        @Override
        public void watch(Consumer<String> presses) {}
    }
}
