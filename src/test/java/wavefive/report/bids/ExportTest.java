package wavefive.report.bids;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.analysis.input.EventsSidecar;
import wavefive.io.Hashes;
import wavefive.io.Table;
import wavefive.recording.EdfFile;
import wavefive.recording.Marker;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Journal;
import wavefive.session.review.SessionRecordings;
import wavefive.session.review.SessionRigs;
import wavefive.testing.Cli;
import wavefive.testing.Needs;

class ExportTest {
    private static final String PARADIGM = """
            { "name": "Clicks, short",
              "stimuli": { "click": { "poissonClicks": { "ratePerSecond": 40, "seconds": 1, "count": 2 } } },
              "sequence": [
                { "play": ["click"], "practice": true, "gapSeconds": 0.2,
                  "afterBlock": { "ask": "Loud or\\n\\"soft\\"?", "choices": ["loud", "soft"] } },
                { "play": ["click"], "levelsDb": [60, 70], "polarity": "alternate", "gapSeconds": 0.2 } ] }
            """;
    private static final String MNE = """
            import csv, glob, sys, mne
            for file in sorted(glob.glob(sys.argv[1] + '/*/*/eeg/*_eeg.[vb][hd][df]*')):
                raw = mne.io.read_raw(file, preload=True, verbose='error')
                found = (mne.find_events(raw, shortest_event=1, verbose='error') if file.endswith('bdf')
                         else mne.events_from_annotations(raw, verbose='error')[0])
                stem = file[:file.rindex('_')]
                table = lambda name: list(csv.DictReader(open(stem + name, encoding='utf-8'), delimiter='\\t'))
                trials = [row for row in table('_events.tsv') if row['event'] == 'trial']
                onsets = [int(sample) for sample, _, code in found if code == 1]
                assert onsets == [int(row['sample']) for row in trials], file
                assert onsets == [round(float(row['onset']) * raw.info['sfreq']) for row in trials], file
                assert raw.ch_names == [row['name'] for row in table('_channels.tsv')], file
                print(len(onsets))
            """;
    private static final double SAMPLES_PER_FRAME = 10_000 * (1 + 25e-6) / 48_000;

    @TempDir
    static Path shared;

    private static Path whole;
    private static Path study;
    private static Map<Path, String> wholeBefore;

    @TempDir
    Path folder;

    /** One plain session, one that crashed and was resumed, one recorded as BDF, and one without a recording. */
    @BeforeAll
    static void export() throws IOException {
        whole = shared.resolve("ses-1");
        Path paradigm = Files.writeString(shared.resolve("clicks.json"), PARADIGM);
        Cli.succeeds(
                "run",
                paradigm,
                "--subject",
                "P-01",
                "--rig",
                "hardware/virtual-demo.json",
                "--seed",
                1,
                "--headless",
                "--out",
                whole);
        Session session = Session.open(whole);
        try (Journal journal = Journal.open(session.journalFile())) {
            journal.append(
                    new Event.Pressed(session.state().presentations().get(3).frame() + 24_000, "keyboard"));
            journal.append(new Event.Pressed(48_000_000, "keyboard"));
        }
        Path resumed = copyAs(shared.resolve("resumed"), "p_01");
        edit(
                resumed.resolve("journal.jsonl"),
                text -> text.substring(0, text.indexOf('\n', text.lastIndexOf("trialStarted")) + 1));
        Cli.succeeds("resume", resumed, "--headless");
        Path biosemi = copyAs(shared.resolve("biosemi"), "Zoë");
        Files.write(biosemi.resolve("take.edf"), asBdf(header(whole)));
        Files.move(biosemi.resolve("eeg"), shared.resolve("unused-1"));
        Path unrecorded = copyAs(shared.resolve("unrecorded"), "??");
        Files.move(unrecorded.resolve("eeg"), shared.resolve("unused-2"));
        wholeBefore = hashes(whole);
        study = shared.resolve("study");
        Cli.succeeds("export", whole, resumed, "--bids", study);
        Cli.succeeds("export", biosemi, unrecorded, "--bids", study);
    }

    @Test
    void passesTheValidator() throws Exception {
        Needs.programs("bids-validator");
        assertThat(output("bids-validator", study.toString()))
                .contains("4 - Subjects")
                .doesNotContain("[ERR]");
    }

    @Test
    void mneFindsAnOnsetMarkerAtEveryTrialsSample() throws Exception {
        Needs.that(Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/mne")), "Debian's python3-mne");
        List<String> counts =
                output("/usr/bin/python3", "-c", MNE, study.toString()).lines().toList();

        assertThat(counts).hasSize(4).startsWith("6", "6", "6");
    }

    @Test
    void analysingTheExportGivesTheSessionsResponses() {
        Cli.succeeds(
                "analyze",
                "--eeg",
                run("P01", 1, "eeg.vhdr"),
                "--trials",
                run("P01", 1, "events.tsv"),
                "--out",
                folder);

        for (String condition : List.of("click 60 dB", "click 70 dB")) {
            double[] expected = response(whole, condition);
            assertThat(expected).hasSizeGreaterThan(7000);
            assertThat(response(folder, condition)).containsExactly(expected, within(1e-6));
        }
        for (String field : List.of("/trials/used", "/trials/practice", "/trials/excluded", "/clockDriftPpm")) {
            assertThat(Cli.summary(folder).at(field))
                    .isEqualTo(Cli.summary(whole).requiredAt(field));
        }
        assertThat(Cli.summary(folder).get("simulated").asBoolean()).isTrue();
    }

    @Test
    void theRigsReferenceAndTheRecordingsBadChannelsReachTheExport() throws IOException {
        Path session = copyAs(folder.resolve("referenced"), "R");
        String reference = "\"reference\": \\[[^]]*],";
        edit(session.resolve("session.json"), text -> text.replaceFirst(reference, "\"reference\": [\"EP2\"],"));
        Files.writeString(
                Path.of(header(session).toString().replace(".vhdr", "_channels.tsv")), "name\tstatus\nEP1\tbad\n");
        Cli.succeeds("export", session, "--bids", folder.resolve("set"));

        String stem = folder.resolve("set/sub-R/ses-1/eeg/sub-R_ses-1_task-Clicksshort_run-1_")
                .toString();
        assertThat(column(Path.of(stem + "channels.tsv"), "status")).startsWith("bad");
        assertThat(Path.of(stem + "eeg.json")).content().contains("subtracts the mean of EP2");
        Path events = Path.of(stem + "events.tsv");
        assertThat(EventsSidecar.beside(events).orElseThrow().settings().reference())
                .containsExactly("EP2");
        // Earlier exports have no such key.
        edit(Path.of(stem + "events.json"), text -> text.replaceFirst(reference, ""));
        assertThat(EventsSidecar.beside(events).orElseThrow().settings().reference())
                .isEmpty();
        assertThatThrownBy(() -> SessionRigs.replacement(Session.open(session), Path.of("hardware/virtual-demo.json")))
                .hasMessageContaining("its reference is []");
    }

    @Test
    void practiceIsMarkedInBothTablesAndLeftOut() {
        assertThat(column(whole.resolve("events.tsv"), "practice"))
                .containsExactly("true", "true", "false", "false", "false", "false");
        Cli.succeeds("analyze", "--eeg", header(whole), "--trials", whole.resolve("events.tsv"), "--out", folder);

        assertThat(Cli.summary(folder).at("/trials/used").asInt()).isEqualTo(4);
        assertThat(column(run("P01", 1, "events.tsv"), "practice")).startsWith("true", "true", "true", "false");
    }

    @Test
    void questionsAndPressesLieWhereThePlayersClockPutsThem() {
        Path events = run("P01", 1, "events.tsv");
        assertThat(column(events, "event"))
                .containsExactly("trial", "trial", "question", "trial", "trial", "press", "trial", "trial");
        Table table = Table.read(events, "onset");
        double[] samples = table.numbers(table.column("sample"));
        double[] seconds = table.numbers(table.column("output_time"));
        for (int i = 0; i < samples.length; i++) {
            // The virtual amplifier begins a second before the sound.
            assertThat(samples[i]).isCloseTo((1 + seconds[i]) * 48_000 * SAMPLES_PER_FRAME + 0.5, within(1.0));
        }
        assertThat(column(events, "question")).contains("Loud or \"soft\"?");
        assertThat(column(behaviour(study, "P01"), "event"))
                .filteredOn("press"::equals)
                .hasSize(2);
    }

    @Test
    void eachRecordingOfAResumedSessionIsARun() {
        assertThat(column(run("p01x2", 1, "events.tsv"), "status")).endsWith("interrupted");
        assertThat(column(run("p01x2", 2, "events.tsv"), "take")).containsOnly("2");
        assertThat(column(run("p01x2", 2, "events.tsv"), "trial")).endsWith("6");
    }

    @Test
    void labelsAreValidAndDistinctAndSimulationIsMarked() {
        assertThat(column(study.resolve("participants.tsv"), "participant_id"))
                .containsExactly("sub-P01", "sub-p01x2", "sub-Zoe", "sub-unnamed");
        assertThat(study.resolve("dataset_description.json")).content().contains("(simulated)");
        assertThat(run("P01", 1, "eeg.json")).content().contains("Simulated");
    }

    @Test
    void originalsStayAndSamplesAreCopiedAsTheyAre() throws IOException {
        assertThat(hashes(whole)).isEqualTo(wholeBefore);
        assertThat(wholeBefore).containsValue(Hashes.ofFile(run("P01", 1, "eeg.eeg")));
        assertThat(run("Zoe", 1, "eeg.bdf")).hasSameBinaryContentAs(shared.resolve("biosemi/take.edf"));
    }

    @Test
    void aLaterExportAddsTheRecordingAndKeepsWhatPeopleWrote() throws IOException {
        Path session = copyAs(folder.resolve("ses-3"), "A");
        Path bids = folder.resolve("bids");
        Files.move(session.resolve("eeg"), folder.resolve("away"));
        assertThat(Cli.succeeds("export", session, "--bids", bids).err()).contains("no recording");
        Files.writeString(bids.resolve("README"), "Ours");
        Files.writeString(
                bids.resolve("participants.tsv"),
                "participant_id\tage\tsubject_code\tsimulated\r\nsub-A\t31\tA\tTRUE\r\n");
        Files.move(folder.resolve("away"), session.resolve("eeg"));
        Cli.succeeds("export", session, whole, session, "--bids", bids);

        assertThat(bids.resolve("sub-A/ses-3/eeg")).isNotEmptyDirectory();
        assertThat(bids.resolve("README")).hasContent("Ours");
        assertThat(column(bids.resolve("participants.tsv"), "age")).containsExactly("31");
        Map<Path, String> before = hashes(bids);
        assertThat(Cli.succeeds("export", session, whole, "--bids", bids).err()).contains("already in");
        assertThat(hashes(bids)).isEqualTo(before);
    }

    @Test
    void aRenamedSetInAnOldCodePageGetsRightNamesAndUnits() throws IOException {
        Path session = copyAs(folder.resolve("s"), "B");
        Path old = header(session);
        Files.writeString(
                old, Files.readString(old).replace("UTF-8", "ANSI").replaceAll("File=.*\\.", "File=gone."), ISO_8859_1);
        Cli.succeeds("export", session, "--bids", folder.resolve("bids"));

        try (Recording copy =
                Recordings.open(folder.resolve("bids/sub-B/ses-1/eeg/sub-B_ses-1_task-Clicksshort_run-1_eeg.vhdr"))) {
            assertThat(copy.warnings()).isEmpty();
            assertThat(Files.readString(copy.file())).contains("Codepage=UTF-8", "\u00B5V");
        }
    }

    @Test
    void aTrialWithADisplacedMarkerIsListedAsBad() throws IOException {
        Path session = copyAs(folder.resolve("s"), "C");
        long last = Long.parseLong(column(run("P01", 1, "events.tsv"), "sample").get(7)) + 1;
        edit(
                Path.of(header(session).toString().replace(".vhdr", ".vmrk")),
                text -> text.replace("," + last + ",", "," + (last + 10) + ","));
        Cli.succeeds("export", session, "--bids", folder.resolve("bids"));

        assertThat(column(
                        folder.resolve("bids/sub-C/ses-1/eeg/sub-C_ses-1_task-Clicksshort_run-1_events.tsv"), "status"))
                .endsWith("completed", "bad");
    }

    @Test
    void refusesWhatWouldSpoilADataSetAndWritesNothing() throws IOException {
        assertThat(Cli.refusal("export", whole, "--bids", shared)).contains("neither empty nor an earlier export");
        assertThat(Cli.refusal("export", whole, "--bids", whole.resolve("bids")))
                .contains("inside a session");
        Path session = copyAs(folder.resolve("s"), "D");
        Path bids = folder.resolve("bids");
        Cli.succeeds("export", session, "--bids", bids);
        edit(behaviour(bids, "D"), text -> text.substring(0, text.lastIndexOf("press\tpress")));
        Map<Path, String> before = hashes(bids);
        assertThat(Cli.refusal("export", whole, session, "--bids", bids)).contains("resumed since");
        assertThat(hashes(bids)).isEqualTo(before);
        edit(bids.resolve("participants.tsv"), text -> text.replace("true", "FALSE"));
        assertThat(Cli.refusal("export", whole, "--bids", bids)).contains("separate folders");
    }

    private static Path run(String label, int run, String ending) {
        return study.resolve(
                "sub-" + label + "/ses-1/eeg/sub-" + label + "_ses-1_task-Clicksshort_run-" + run + "_" + ending);
    }

    private static Path behaviour(Path root, String label) {
        return root.resolve("sub-" + label + "/ses-1/beh/sub-" + label + "_ses-1_task-Clicksshort_beh.tsv");
    }

    private static Path header(Path session) {
        Session opened = Session.open(session);
        return SessionRecordings.find(opened, opened.state()).get(0);
    }

    /** The cells that are not missing. */
    private static List<String> column(Path file, String name) {
        Table table = Table.read(file, name);
        return table.rows().stream()
                .flatMap(row -> Stream.ofNullable(row.optional(table.column(name))))
                .toList();
    }

    private static double[] response(Path results, String condition) {
        Table table = Table.read(results.resolve("responses.csv"), "condition");
        return table.rows().stream()
                .filter(row -> row.cells().get(0).equals(condition))
                .mapToDouble(row -> table.number(row, table.column("value")))
                .toArray();
    }

    private static Path copyAs(Path copy, String subject) throws IOException {
        Files.createDirectories(copy);
        for (Path file : hashes(whole).keySet()) {
            Path target = copy.resolve(whole.relativize(file));
            Files.createDirectories(target.getParent());
            Files.copy(file, target);
        }
        edit(copy.resolve("session.json"), text -> text.replace("P-01", subject));
        return copy;
    }

    private static void edit(Path file, UnaryOperator<String> change) throws IOException {
        Files.writeString(file, change.apply(Files.readString(file)));
    }

    private static Map<Path, String> hashes(Path root) throws IOException {
        Map<Path, String> hashes = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            files.filter(Files::isRegularFile).forEach(file -> hashes.put(file, Hashes.ofFile(file)));
        }
        return hashes;
    }

    private static byte[] asBdf(Path header) {
        try (Recording recording = Recordings.open(header)) {
            int seconds = (int) (recording.samples() / 10_000);
            int[] status = new int[seconds * 10_000];
            for (Marker marker : recording.markers()) {
                if (marker.stimulus()) {
                    Arrays.fill(status, (int) marker.sample(), (int) marker.sample() + 50, marker.code());
                }
            }
            float[] eeg = recording.read(List.of(0), 0, status.length)[0];
            int[] stored = IntStream.range(0, eeg.length)
                    .map(i -> Math.round(100 * eeg[i]))
                    .toArray();
            return new EdfFile("24BIT", seconds)
                    .signal("EP1", stored)
                    .signal("EP2", stored)
                    .signal("Status", status)
                    .bytes();
        }
    }

    private String output(String... command) throws Exception {
        Path log = folder.resolve("output.txt");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
            return Files.readString(log);
        } finally {
            process.destroyForcibly();
        }
    }
}
