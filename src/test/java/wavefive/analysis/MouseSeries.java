package wavefive.analysis;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.io.Table;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.testing.Needs;

/**
 * One level of a real mouse's ABR (Wang et al. 2021), at 10 kHz.
 *
 * @param seconds of each sweep, from the start of the EEG
 */
public record MouseSeries(double[] eeg, double[] seconds) {
    public static Path folder() {
        return Needs.shared("eeg/raw/mouse");
    }

    public static MouseSeries at(int levelDb) {
        Table table = Table.read(folder().resolve("sweeps.tsv"), "sample");
        double[] samples = table.rows().stream()
                .filter(row -> table.number(row, table.column("level_db")) == levelDb)
                .mapToDouble(row -> table.number(row, table.column("sample")))
                .toArray();
        try (Recording recording = Recordings.open(folder().resolve("rec.vhdr"))) {
            int count = (int) (2 * samples[samples.length - 1] - samples[samples.length - 2] - samples[0]);
            float[] raw = recording.read(List.of(0), (long) samples[0], count)[0];
            float[] eeg = Resampler.forAnyStart(recording.rateHz(), 1e4, Resampler.SHARP)
                    .apply(raw, 0, (int) (count * 1e4 / recording.rateHz()));
            return new MouseSeries(
                    Signals.toDoubles(eeg),
                    Arrays.stream(samples)
                            .map(sample -> (sample - samples[0]) / recording.rateHz())
                            .toArray());
        }
    }
}
