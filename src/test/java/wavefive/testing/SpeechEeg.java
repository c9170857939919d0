package wavefive.testing;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import wavefive.dsp.Signals;
import wavefive.io.Npy;
import wavefive.stats.ridge.RidgeTrial;

/** One volunteer's 64 channels of EEG during an audiobook (Octave Etard, MIT licence). */
public final class SpeechEeg {
    public static final int RATE_HZ = 50;

    private SpeechEeg() {}

    /** Its four parts, from the envelope to the EEG. */
    public static List<RidgeTrial> trials(Path folder) {
        return IntStream.rangeClosed(1, 4)
                .mapToObj(part -> {
                    float[][] samples = Npy.read(folder.resolve("eeg_part" + part + ".npy"));
                    double[][] eeg = new double[samples[0].length][samples.length];
                    Arrays.setAll(
                            eeg,
                            c -> Arrays.stream(samples)
                                    .mapToDouble(row -> row[c])
                                    .toArray());
                    float[] envelope = Npy.read(folder.resolve("envelope_part" + part + ".npy"))[0];
                    return new RidgeTrial(new double[][] {Signals.toDoubles(envelope)}, eeg);
                })
                .toList();
    }
}
