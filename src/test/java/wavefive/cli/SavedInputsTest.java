package wavefive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.analysis.input.TrialsTable;
import wavefive.cli.workflow.Experiment;
import wavefive.io.Cache;
import wavefive.io.Progress;
import wavefive.io.Table;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.sound.WavWriter;
import wavefive.stimulus.midi.Score;
import wavefive.testing.Cli;
import wavefive.testing.Needs;

/** Inputs as people save them give the right result, or a message that names the cause. */
class SavedInputsTest {
    private static final String NOISE = "'noise': {'noise': {'count': 3}}";

    @TempDir
    Path folder;

    @Test
    void aStrayQuotationMarkMergesNoRows() throws IOException {
        String rows = "stimulus,word\na,Well\nb,\"Hello\nc,my\nd,friend\"\ne,\"two\nlines\"\n";
        assertThatThrownBy(() -> Table.read(write("t.csv", rows), "stimulus"))
                .hasMessageContainingAll("row 3", "quotation mark");
        assertThat(Table.read(
                                write(
                                        "t.tsv",
                                        rows.substring(0, rows.indexOf("e,")).replace(',', '\t')),
                                "stimulus")
                        .rows())
                .extracting(row -> row.cells().get(1))
                .containsExactly("Well", "\"Hello", "my", "friend\"");
        assertThat(Table.read(write("t.csv", rows.replace("\"Hello", "Hello")), "stimulus")
                        .rows())
                .hasSize(5);
    }

    @Test
    void cellsOfATrialsTableAreUnderstoodOrNamed() throws IOException {
        Path table = write("t.csv", """
                sample,Condition,Level (dB),status,Room
                1,café,60,ok,A
                2,cafe\u0301,60,so-so,A
                3,café,80,Excluded,A
                4,Café,80,failed,B
                """);
        var reading =
                TrialsTable.read(table, new TrialsTable.Options(65, null, List.of(), List.of(), Cache.standard()));

        assertThat(reading.trials())
                .extracting(trial -> trial.streams().get(0).condition())
                .containsExactly("café 60 dB", "café 60 dB", "café 80 dB", "Café");
        assertThat(reading.trials())
                .extracting(trial -> trial.unusableBecause() == null)
                .containsExactly(true, true, false, false);
        assertThat(String.join("\n", reading.notes()))
                .contains("column \"Room\"", "status \"so-so\"", "only in letter case");
    }

    @Test
    void choicesMayBeNumbersOrNotApplicable() throws IOException {
        write("list.csv", "stimulus,question,choice1,choice2,choice3,correct\nnoise,Word?,yes,no,N/A,N/A\n");
        Path paradigm = paradigm(
                NOISE,
                "{'play': 'noise', 'trialList': 'list.csv'}, {'ask': 'How loud?', 'choices': [-1, 0, 1.5], 'correct': 0}");

        assertThat(plan(paradigm).steps())
                .filteredOn(Step.Ask.class::isInstance)
                .map(step -> ((Step.Ask) step).choices() + " " + ((Step.Ask) step).correct())
                .containsExactly("[yes, no, N/A] N/A", "[-1, 0, 1.5] 0");
    }

    @Test
    void aWorkbookIsReadAsItsTable() throws Exception {
        Needs.that(Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/openpyxl")), "Debian's python3-openpyxl");
        String maker = """
                import datetime, openpyxl
                for name, level in (('good', 0.1 + 60.2), ('dated', datetime.date(2026, 1, 2))):
                    book = openpyxl.Workbook()
                    book.active.append(['Read me'])
                    sheet = book.create_sheet('trials')
                    for row in (['My trials'], [], ['Stimulus', 'levelDb'], ['noise', 50], [], ['noise', level]):
                        sheet.append(row)
                    book.save(name + '.xlsx')
                """;
        assertThat(new ProcessBuilder("/usr/bin/python3", "-c", maker)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();

        Schedule plan = plan(paradigm(NOISE, "{'play': 'noise', 'trialList': 'good.xlsx'}"));
        assertThat(plan.trials())
                .extracting(trial -> plan.clipOf(trial).levelDb())
                .containsExactly(50.0, 60.3);
        assertThat(Cli.refusal("check", paradigm(NOISE, "{'play': 'noise', 'trialList': 'dated.xlsx'}")))
                .contains("row 6", "a date");
        assertThat(Cli.refusal("check", paradigm(NOISE, "{'play': 'noise', 'trialList': 'god.xlsx'}")))
                .contains("Did you mean \"good.xlsx\"?");
    }

    @Test
    void aListOverTheLimitIsRefusedUnread() throws IOException {
        write("list.csv", "stimulus\n" + "noise\n".repeat(399_000));
        assertThat(Cli.refusal("check", paradigm(NOISE, "{'play': 'noise', 'trialList': 'list.csv'}")))
                .contains("limit of 100000 rows");
    }

    @Test
    void checkSaysWhatItDoesToAFileAndWhatLooksLikeASlip() throws IOException {
        float[][] channels = new float[2][48_000];
        for (int i = 0; i < 48_000; i++) {
            channels[0][i] = (float) Math.max(-1, Math.min(1, 1.1 * Math.sin(i / 20.0)));
            channels[1][i] = (float) (0.2 + 0.3 * Math.sin(i / 7.0));
        }
        WavWriter.write(folder.resolve("cafe.wav"), new Sound(48_000, channels));

        assertThat(Cli.succeeds("check", paradigm("'a': {'files': 'cafe.wav'}", "{'play': 'a', 'gapSeconds': 425}"))
                        .out())
                .contains(
                        "probably clipped",
                        "offset, which was removed",
                        "2 channels that are unlike",
                        "A gap of 425 seconds",
                        "write 0.425");
        assertThat(Cli.succeeds("check", paradigm("'a': {'files': 'cafe.wav', 'channels': 2}", "{'play': 'a'}"))
                        .out())
                .doesNotContain("clipped", "unlike");
        assertThat(Cli.refusal("check", paradigm("'a': {'files': 'cafe.wav', 'channels': 3}", "{'play': 'a'}")))
                .contains("has 2 channels");
        assertThat(Cli.refusal("check", paradigm("'a': {'files': 'caffe.wav'}", "{'play': 'a'}")))
                .contains("Did you mean \"cafe.wav\"?");
    }

    @Test
    void stereoKeepsTheDelayBetweenTheEarsAndAClickItsSilence() throws IOException {
        float[][] channels = new float[2][24_000];
        channels[0][100] = 0.8f;
        channels[1][124] = 0.4f;
        WavWriter.write(folder.resolve("a.wav"), new Sound(48_000, channels));
        Experiment made = prepare(paradigm("'a': {'files': 'a.wav', 'channels': 'stereo'}", "{'play': 'a'}"));
        float[][] stored = SoundFiles.read(
                        made.stimuli().locate(made.stimuli().clipsOf("a").get(0).file()))
                .channels();

        assertThat(stored[1][124]).isPositive().isEqualTo(stored[0][100] / 2);
        assertThat(stored[0][5000]).isZero();
        assertThat(made.stimuli().notes()).isEmpty();
    }

    @Test
    void runningStatusGoesOnAfterAMetaEvent() throws IOException {
        String hex = "4d546864000000060000000100604d54726b00000016" + "00903c64603c00" + "00ff010178" + "003e64603e00"
                + "00ff2f00";
        assertThat(Score.read(Files.write(
                                folder.resolve("a.mid"), HexFormat.of().parseHex(hex)))
                        .voices()
                        .get(0))
                .extracting(note -> note.key())
                .containsExactly(60, 62);
    }

    @Test
    void anExportHoldsExactNamesAndLeavesTheUsersCellsAlone() throws Exception {
        String name = "-5 dB; \\\"é\\\" +x";
        Path paradigm = paradigm(
                "'" + name + "': {'poissonClicks': {'seconds': 0.5, 'count': 2}}",
                "{'play': '" + name + "', 'afterTrial': {'ask': '=Hard?', 'choices': ['-1', '+2']}}");
        Path set = folder.resolve("set");
        Path people = set.resolve("participants.tsv");
        String edited = "participant_id\tsubject_code\tsimulated\thand\tremark\nsub-01\t1\tTRUE\t-80\t'-x  y\n";
        for (String subject : List.of("01", "+2")) {
            Cli.succeeds(
                    "run",
                    paradigm,
                    "--subject=" + subject,
                    "--rig",
                    "hardware/virtual-deaf.json",
                    "--out",
                    folder.resolve(subject),
                    "--headless");
            Cli.succeeds("export", folder.resolve("01"), folder.resolve(subject), "--bids", set);
            if (subject.equals("01")) {
                Files.writeString(people, edited);
            }
        }

        assertThat(people).hasContent(edited + "sub-2\t+2\ttrue\tn/a\tn/a\n");
        List<List<String>> rows =
                Files.readAllLines(set.resolve("sub-2/ses-1/beh/sub-2_ses-1_task-Test_beh.tsv")).stream()
                        .map(line -> List.of(line.split("\t")))
                        .toList();
        assertThat(rows.get(1).get(1)).isEqualTo("-5 dB; \"é\" +x");
        assertThat(rows)
                .filteredOn(row -> row.get(0).equals("trial"))
                .hasSize(2)
                .allSatisfy(row ->
                        assertThat(set.resolve("stimuli").resolve(row.get(2))).exists());
        assertThat(rows.get(2)).contains("=Hard?").containsAnyOf("-1", "+2");
        Needs.programs("bids-validator");
        Process validator = new ProcessBuilder("bids-validator", set.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(validator.getInputStream().readAllBytes(), UTF_8))
                .contains("2 - Subjects")
                .doesNotContain("[ERR]");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path paradigm(String stimuli, String sequence) throws IOException {
        return write(
                "p.json",
                ("{'name': 'Test', 'stimuliFolder': '.', 'stimuli': {" + stimuli + "}, 'sequence': [" + sequence + "]}")
                        .replace('\'', '"'));
    }

    private static Schedule plan(Path paradigm) {
        return prepare(paradigm).schedule();
    }

    private static Experiment prepare(Path paradigm) {
        return Experiment.prepare(
                new Experiment.Request(paradigm, Path.of("hardware/virtual.json"), Map.of(), null, 1L),
                Progress.SILENT);
    }
}
