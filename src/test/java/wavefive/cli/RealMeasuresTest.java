package wavefive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.dsp.Signals;
import wavefive.io.Table;
import wavefive.testing.Cli;
import wavefive.testing.Needs;

/** One person's EEG from a four-channel headband, with markers sent by software (Barachant; NeuroTechX, BSD-3-Clause). */
class RealMeasuresTest {
    private static final String MNE = """
            import sys, mne, numpy
            mne.set_log_level("ERROR")
            raw = mne.io.read_raw_brainvision(sys.argv[1], preload=True).pick(["TP9", "TP10"])
            events, _ = mne.events_from_annotations(raw)
            starts = [0] + [e[0] for e in events if e[2] == 99999 and e[0] > 0] + [raw.n_times]
            parts = []
            for first, end in zip(starts, starts[1:]):
                run = raw.copy().crop(first / 256, (end - 1) / 256).filter(1, 30, method="iir")
                own = events[(events[:, 0] >= first) & (events[:, 0] < end) & (events[:, 2] < 3)]
                parts.append(mne.Epochs(run, own, tmin=-0.1, tmax=0.8, baseline=(None, 0), reject=dict(eeg=100e-6), reject_by_annotation=False, preload=True))
            for code in ("1", "2"):
                kept = numpy.concatenate([part[code].get_data() for part in parts])
                print(len(kept), *(1e6 * kept.mean(axis=(0, 1))))
            """;

    @TempDir
    Path out;

    @Test
    void oddballAveragesEqualThoseOfMne() throws Exception {
        Path header = Needs.shared("eeg/raw/oddball/rec.vhdr");
        Needs.that(Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/mne")), "Debian's python3-mne");
        Process python = new ProcessBuilder("/usr/bin/python3", "-c", MNE, header.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Cli.succeeds(
                "analyze",
                "--eeg",
                header,
                "--markers",
                "1=standard,2=deviant",
                "--measure",
                "erp",
                "--channels",
                "TP9,TP10",
                "--window-ms",
                "-100,800",
                "--band-hz",
                "1,30",
                "--out",
                out);
        List<String> reference = python.inputReader(UTF_8).lines().toList();
        Table table = Table.read(out.resolve("responses.csv"), "lag_ms");
        for (int k = 0; k < 2; k++) {
            String condition = k == 0 ? "standard" : "deviant";
            double[] theirs = Stream.of(reference.get(k).split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double[] wave = Arrays.copyOfRange(theirs, 1, theirs.length);
            double[] ours = table.rows().stream()
                    .filter(row -> table.text(row, table.column("condition")).equals(condition))
                    .mapToDouble(row -> table.number(row, table.column("value")))
                    .toArray();

            assertThat(Signals.correlation(ours, wave)).isGreaterThan(0.999);
            assertThat(ours).containsExactly(wave, within(0.1));
            assertThat(Cli.summary(out)
                            .get("averages")
                            .valueStream()
                            .filter(one -> one.get("condition").asText().equals(condition)))
                    .singleElement()
                    .satisfies(one -> assertThat(one.get("sweeps").asDouble()).isEqualTo(theirs[0]));
        }
    }

    @Test
    void eachSoundsOwnRateIsPresentAndTheOthersIsNot() {
        Cli run = Cli.succeeds(
                "analyze",
                "--eeg",
                Needs.shared("eeg/raw/steady-state/rec.vhdr"),
                "--markers",
                "1=fast,2=slow",
                "--measure",
                "assr",
                "--modulation-hz",
                "45,40.018",
                "--channels",
                "TP9",
                "--out",
                out);
        assertThat(Cli.summary(out)
                        .get("steadyState")
                        .valueStream()
                        .map(one -> one.get("condition").asText() + " " + one.get("frequencyHz") + " "
                                + one.get("verdict").asText()))
                .containsExactlyInAnyOrder(
                        "fast 45.0 present",
                        "fast 40.018 inconclusive",
                        "slow 45.0 inconclusive",
                        "slow 40.018 present");
        assertThat(run.err()).contains("markers probably jitter");
    }
}
