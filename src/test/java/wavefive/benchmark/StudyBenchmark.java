package wavefive.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import wavefive.io.Text;
import wavefive.session.Session;

/**
 * Each study at its published size in the virtual booth, with a 2 GB heap and an empty cache. The arguments name the
 * paradigms; the default is all. Their reports stay in the data folder. It needs Linux, the reference clips and 20 GB.
 */
public final class StudyBenchmark {
    private static final List<String> STUDIES = List.of(
            "music-speech",
            "continuous-speech",
            "peaky-speech",
            "multiband-peaky-speech",
            "passive-listening",
            "competing-instruments");
    private static final String HEAP = "-Xmx2g";
    private static final Path CLIPS = Path.of("../shared/audio");

    private StudyBenchmark() {}

    public static void main(String[] args) throws Exception {
        for (String study : args.length > 0 ? List.of(args) : STUDIES) {
            var row = new Row("`" + study + "` at full size", "", "a 2 GB heap, every trial, every analysis");
            if (Files.isDirectory(CLIPS)) {
                measure(study, row);
            } else {
                row.skip("needs the reference clips");
            }
        }
        Row.exit();
    }

    private static void measure(String study, Row row) throws Exception {
        Path folder = Studies.scratch(study);
        Path session = folder.resolve("session");
        new VariedClips(CLIPS, folder.resolve("stimuli")).fill(study);
        List<Object> options =
                new ArrayList<>(List.of(study, "--stimuli", folder.resolve("stimuli"), "--rig", rig(study, folder)));
        if (study.equals("competing-instruments")) {
            options.addAll(List.of("--set", "trainingPiece=training.mid", "--set", "noRepeats=sound"));
        }
        int megabytes;
        double prepareSeconds;
        try (Launch prepare =
                Launch.start(folder, HEAP, command("prepare", options, "--out", folder.resolve("preview.html")))) {
            megabytes = prepare.awaitResidentMegabytes(() -> {});
            prepareSeconds = prepare.seconds();
        }
        File report = session.resolve("report.html").toFile();
        var firstReport = new AtomicLong();
        try (Launch run =
                Launch.start(folder, HEAP, command("run", options, "--subject", "01", "--seed", 1, "--out", session))) {
            megabytes = Math.max(
                    megabytes, run.awaitResidentMegabytes(() -> firstReport.compareAndSet(0, report.lastModified())));
        }
        firstReport.compareAndSet(0, report.lastModified());
        Session played = Session.open(session);
        long lastTrial = played.state().lastTrialTime().toEpochMilli();
        Studies.requireAllUsed(session, (int) played.schedule().trials().stream()
                .filter(trial -> !trial.practice())
                .count());
        row.print(
                !Files.readString(report.toPath()).contains("Not computed"),
                "%s of sound; %.0f s to prepare; %.0f s to the ABR report, %.0f s to the full one; %d MB",
                Text.duration(played.schedule().seconds()),
                prepareSeconds,
                (firstReport.get() - lastTrial) / 1e3,
                (report.lastModified() - lastTrial) / 1e3,
                megabytes);
    }

    private static Object[] command(String name, List<Object> options, Object... more) {
        return Stream.of(Stream.<Object>of(name), options.stream(), Stream.of(more))
                .flatMap(some -> some)
                .toArray();
    }

    /** All have the typical noise. The multiband study has a listener with a loss, which it is meant to show. */
    private static Object rig(String study, Path folder) throws IOException {
        return switch (study) {
            case "music-speech", "passive-listening" -> "virtual-32";
            case "multiband-peaky-speech" ->
                Files.writeString(
                        folder.resolve("rig.json"),
                        Files.readString(Path.of("hardware/virtual.json"))
                                .replace(
                                        "\"listener\": {",
                                        "\"listener\": { \"leftEar\": { \"hairCellLoss\": [{ \"fromHz\": 2500, \"outer\": 1, \"inner\": 1 }] },"));
            default -> "virtual";
        };
    }
}
