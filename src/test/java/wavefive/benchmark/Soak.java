package wavefive.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import wavefive.cli.Main;
import wavefive.io.Text;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.testing.CaptureAudit;
import wavefive.testing.Sessions;
import wavefive.testing.SoundServer;

/** Plays for the given minutes in real time beside a busy loop, then holds the capture against the journal. */
public final class Soak {
    private static final double TRIAL_SECONDS = 3.9;
    private static final int HEAP_READINGS = 20;

    private Soak() {}

    public static void main(String[] args) throws Exception {
        double seconds = 60 * Double.parseDouble(args[0]);
        int trials = (int) Math.ceil(seconds / (TRIAL_SECONDS + 0.1));
        Path folder = Files.createTempDirectory("soak");
        Session session = Sessions.ofNoise(folder, Sessions.rig("", ""), trials, TRIAL_SECONDS, 65);
        int status;
        Path capture;
        try (SoundServer server = SoundServer.start(folder)) {
            ProcessBuilder loop = server.java(BusyLoop.class);
            // Linux shares time between login sessions first, so in ours it would use up the player's share.
            loop.command().addAll(0, List.of("setsid", "nice", "-n", "39"));
            Process busy = loop.start();
            try {
                String period = String.valueOf(Math.round(1000 * seconds / HEAP_READINGS));
                Process player = server.java(Player.class, session.folder().toString(), period)
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.INHERIT)
                        .start();
                player.getOutputStream().close();
                status = player.waitFor();
                busy.info()
                        .totalCpuDuration()
                        .ifPresent(cpu -> System.out.println("The busy loop used " + cpu.toSeconds() + " CPU s."));
            } finally {
                busy.destroyForcibly();
            }
            capture = server.endCapture();
        }
        CaptureAudit audit = CaptureAudit.of(session, capture);
        session.state().events(Event.Fault.class).forEach(System.out::println);
        System.out.println(trials + " trials planned, exit status " + status + ", " + audit);
        if (status != 0 || audit.exact() != trials || !audit.undetected().isEmpty()) {
            System.out.println("FAILED. The session and the capture are in " + folder);
            System.exit(1);
        }
        System.out.println("PASSED");
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    /** The command that an operator would give, with a thread that collects garbage and reads the heap. */
    public static final class Player {
        private Player() {}

        @SuppressWarnings("FutureReturnValueIgnored") // It ends with the program.
        public static void main(String[] args) {
            long periodMillis = Long.parseLong(args[1]);
            Executors.newSingleThreadScheduledExecutor()
                    .scheduleAtFixedRate(Player::printHeap, periodMillis, periodMillis, TimeUnit.MILLISECONDS);
            Main.main(new String[] {"resume", args[0], "--headless"});
        }

        private static void printHeap() {
            var memory = ManagementFactory.getMemoryMXBean();
            memory.gc();
            System.out.println(Text.format(
                    "%5d s: %.1f MB of heap after collection",
                    ManagementFactory.getRuntimeMXBean().getUptime() / 1000,
                    memory.getHeapMemoryUsage().getUsed() / 1e6));
        }
    }

    /** Spins until the program that started it has gone. */
    public static final class BusyLoop {
        private BusyLoop() {}

        public static void main(String[] args) throws IOException {
            var spinner = new Thread(() -> {
                while (true) {
                    Thread.onSpinWait();
                }
            });
            spinner.setDaemon(true);
            spinner.start();
            System.in.readAllBytes();
        }
    }
}
