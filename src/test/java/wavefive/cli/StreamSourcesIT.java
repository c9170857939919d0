package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.io.Daemons;
import wavefive.io.Text;
import wavefive.io.json.JsonOutput;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.testing.ActiViewServer;
import wavefive.testing.CapturedAmplifier;
import wavefive.testing.Cli;
import wavefive.testing.LibLslOutlet;
import wavefive.testing.Needs;
import wavefive.testing.Recorder;
import wavefive.testing.SoundServer;
import wavefive.ui.Terminal;

/** Whole sessions on the real sound server, whose simulated EEG comes by LSL and by ActiView, and goes away once in mid-run. */
class StreamSourcesIT {
    private static final int RATE_HZ = 16_384;
    private static final int TRIALS = 6;
    private static final int EARPHONE_DELAY_MS = 1;

    @TempDir
    Path folder;

    @Test
    void anOutletOfTheRealLibLslStreamsASessionAndIsRestarted() throws Exception {
        Needs.programs("unshare", "ip");
        String library = System.getenv("LIBLSL");
        Needs.that(library != null && Files.exists(Path.of(library)), "liblsl's shared library in LIBLSL");
        Needs.that(
                new ProcessBuilder("unshare", "-n", "true").start().waitFor() == 0,
                "the right to make a network namespace");
        Path settings = Files.writeString(folder.resolve("lsl_api.cfg"), """
                [ports]
                IPv6 = disable
                [multicast]
                ResolveScope = machine
                MachineAddresses = {127.0.0.1}
                ListenAddress = 127.0.0.1
                """);
        try (SoundServer server = SoundServer.start(folder)) {
            ProcessBuilder lab =
                    server.java(Lab.class, folder.toString(), server.capture().toString(), library);
            lab.command().addAll(0, List.of("unshare", "-n", "sh", "-c", "ip link set lo up && exec \"$@\"", "sh"));
            lab.environment().put("LSLAPICFG", settings.toString());
            // It needs the C++ library that came with it, and Java would load the system's first.
            lab.environment()
                    .put("LD_LIBRARY_PATH", Path.of(library).getParent().toString());
            assertWhole(lab);
        }
    }

    @Test
    void aStandInForActiViewStreamsASessionAndDropsItsClient() throws Exception {
        try (SoundServer server = SoundServer.start(folder)) {
            assertWhole(
                    server.java(Lab.class, folder.toString(), server.capture().toString()));
        }
    }

    private void assertWhole(ProcessBuilder lab) throws Exception {
        Path log = folder.resolve("log");
        Process process =
                lab.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            process.getOutputStream().close();
            boolean ended = process.waitFor(150, TimeUnit.SECONDS) && process.exitValue() == 0;
            assertThat(ended).as(Files.readString(log)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        Path session = folder.resolve("session");
        assertThat(Cli.summary(session).at("/trials/used").asInt()).isEqualTo(TRIALS);
        double latencyMs = Cli.response(session, "click", "pulses")
                .at("/waves/V/latencyMs")
                .asDouble();
        System.out.println("Wave V at " + latencyMs + " ms");
        assertThat(latencyMs).isCloseTo(CapturedAmplifier.WAVE_PEAK_MS - EARPHONE_DELAY_MS, within(0.1));
        assertThat(Session.open(session).state().events(Event.Fault.class))
                .anyMatch(fault -> fault.text().contains("The EEG stream is back"));
    }

    /** Takes a folder, the capture and, for LSL, the library. */
    public static final class Lab {
        private Lab() {}

        public static void main(String[] args) throws Exception {
            Path folder = Path.of(args[0]);
            List<String> channels = CapturedAmplifier.channels(2);
            Recorder recorder = args.length > 2
                    ? new LibLslOutlet(args[2], RATE_HZ, channels)
                    : new ActiViewServer(RATE_HZ, RATE_HZ, channels);
            var amplifier = new CapturedAmplifier(Path.of(args[1]), RATE_HZ, 2, 0, recorder);
            Path rig = Files.writeString(
                    folder.resolve("rig.json"),
                    Text.format("""
                    { "name": "Stand-in", "output": { "javaSound": { "device": "default", "bufferMs": 500, "dropoutMs": 100 } },
                      "channels": { "count": 4, "left": 3, "right": 4, "triggers": [1, 2] },
                      "calibration": { "leftDbSplAtRms1": 100, "rightDbSplAtRms1": 100 }, "earphoneDelayMs": %d,
                      "eeg": { "abrChannels": ["EP1", "EP2"], "mainsHz": 50, "stream": %s } }
                    """, EARPHONE_DELAY_MS, JsonOutput.compact(amplifier.address())));
            Path paradigm = Files.writeString(folder.resolve("clicks.json"), Text.format("""
                    { "name": "Clicks (simulated EEG)",
                      "stimuli": { "click": { "poissonClicks": { "seconds": 2, "count": %d }, "levelDbPeSpl": 65 } },
                      "sequence": [{ "play": ["click"], "gapSeconds": 0.1 }] }
                    """, TRIALS));
            Path session = folder.resolve("session");
            Daemons.start("outage", () -> {
                while (!Session.isSession(session)
                        || Session.open(session).state().completedTrials().size() < 2) {
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(300));
                }
                if (recorder instanceof LibLslOutlet outlet) {
                    outlet.close();
                    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
                    outlet.open();
                } else {
                    ((ActiViewServer) recorder).dropClient();
                }
            });
            int status = Main.run(
                    Terminal.system(),
                    "run",
                    paradigm.toString(),
                    "--rig",
                    rig.toString(),
                    "--subject",
                    "1",
                    "--out",
                    session.toString(),
                    "--headless");
            amplifier.close();
            System.exit(status);
        }
    }
}
