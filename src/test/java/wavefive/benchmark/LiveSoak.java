package wavefive.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import wavefive.cli.ConsoleRobot;
import wavefive.io.Text;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.review.SessionRecordings;
import wavefive.testing.CaptureAudit;
import wavefive.testing.CapturedAmplifier;
import wavefive.testing.Cli;
import wavefive.testing.Desktop;
import wavefive.testing.Recorder;
import wavefive.testing.Sessions;
import wavefive.testing.SoundServer;

/** Plays clicks for the given minutes with the console, the live analysis and a 34-channel stream, and audits it all. */
public final class LiveSoak {
    private static final int TRIAL_SECONDS = 2;

    private LiveSoak() {}

    /** Takes the minutes and, to play on JACK, its period in frames. */
    public static void main(String[] args) throws Exception {
        int trials = (int) Math.ceil(60 * Double.parseDouble(args[0]) / TRIAL_SECONDS);
        Path folder = Files.createTempDirectory("soak");
        Session session;
        boolean ended;
        Path capture;
        try (var display = new Desktop("1280x800");
                SoundServer server = args.length > 1
                        ? SoundServer.startJack(folder, Integer.parseInt(args[1]))
                        : SoundServer.start(folder);
                var amplifier = new CapturedAmplifier(
                        server.capture(), 10_000, 32, 0, Recorder.rda(10_000, CapturedAmplifier.channels(32)))) {
            String rig = Sessions.streamingRig("", amplifier.address());
            session = Sessions.create(
                    folder, args.length > 1 ? Sessions.onJack(rig) : rig, Text.format("""
                    { "name": "Live soak (simulated EEG)",
                      "stimuli": { "click": { "poissonClicks": { "seconds": %d, "count": %d }, "levelDbPeSpl": 65 } },
                      "sequence": [{ "play": ["click"], "gapSeconds": 0.1 }] }
                    """, TRIAL_SECONDS, trials));
            ProcessBuilder console = server.java(
                            ConsoleRobot.class,
                            folder.toString(),
                            session.folder().toString(),
                            "" + trials * TRIAL_SECONDS)
                    .inheritIO();
            console.environment().put("DISPLAY", display.name());
            Process player = console.start();
            try {
                ended = player.waitFor(2L * trials * TRIAL_SECONDS + 120, TimeUnit.SECONDS) && player.exitValue() == 0;
            } finally {
                player.destroyForcibly();
            }
            capture = server.endCapture();
        }
        CaptureAudit audit = CaptureAudit.of(session, capture);
        List<Event.Fault> faults = session.state().events(Event.Fault.class);
        faults.forEach(System.out::println);
        System.out.println(trials + " trials planned, " + audit);
        boolean gapless = audit.equals(new CaptureAudit(trials, 0, 0, 0, List.of()));
        boolean passed = isUnbroken(session) && ended && gapless && faults.isEmpty();
        if (ended) {
            int used = Cli.summary(session.folder()).at("/trials/used").asInt();
            System.out.println("The report uses " + Text.count(used, "trial") + ".");
            passed &= used == trials;
        }
        System.out.println((passed ? "PASSED" : "FAILED") + ". The session, capture and picture are in " + folder);
        System.exit(passed ? 0 : 1);
    }

    private static boolean isUnbroken(Session session) {
        List<Path> files = SessionRecordings.find(session, session.state());
        boolean unbroken = files.size() == 1;
        for (Path file : files) {
            try (Recording saved = Recordings.open(file)) {
                System.out.println(Text.format(
                        "%s: %d channels, %.1f s, %s",
                        file.getFileName(),
                        saved.channels().size(),
                        saved.samples() / saved.rateHz(),
                        Text.count(saved.breaks().size(), "break")));
                unbroken &= saved.breaks().isEmpty();
            }
        }
        return unbroken;
    }
}
