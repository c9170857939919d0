package wavefive.analysis.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.regressor.PulseFile;
import wavefive.regressor.RegressorKind;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;

/**
 * What the files of a row in a trials table show.
 *
 * @param pulsesFound whether the pulses were taken from the waveform
 * @param loneSeconds when its one click, pip or chirp begins; null if it holds more than that
 */
record TableSound(
        double seconds,
        @Nullable Path pulses,
        boolean periodic,
        boolean pulsesFound,
        @Nullable Double loneSeconds) {
    /** Times rounded to 0.1 ms leave the intervals of a periodic train up to this far apart. */
    private static final double PERIODIC_SPREAD_SECONDS = 0.00021;

    static TableSound of(Path file, @Nullable Path pulses, TrialsTable.Options options) {
        double seconds = SoundFiles.describe(file).seconds();
        if (seconds <= 0) {
            throw new InputException(file, "holds no sound. Name the file that was played.");
        }
        if (pulses != null) {
            return new TableSound(seconds, pulses, evenlySpaced(PulseFile.read(pulses)), false, null);
        }
        Sound sound = SoundFiles.read(file);
        Double lone = ClickFinder.loneSoundIn(sound).orElse(null);
        double[] clicks = lone != null
                ? new double[] {lone}
                : ClickFinder.STRICT.in(sound).orElse(null);
        if (clicks == null && options.regressors().contains(RegressorKind.PULSES)) {
            clicks = ClickFinder.LENIENT.in(sound).orElse(null);
        }
        if (clicks == null) {
            if (options.regressors().stream().allMatch(RegressorKind::needsPulses)) {
                throw new InputException(
                        file,
                        "is no click train, so its pulses cannot be found. Name a file of pulse"
                                + " times in the table's column \"pulses\", or add another --regressor.");
            }
            return new TableSound(seconds, null, false, false, null);
        }
        List<String> lines = Arrays.stream(clicks)
                .mapToObj(time -> Text.format("%.7f", time))
                .toList();
        Path kept =
                options.cache().get(Hashes.of("clicks", String.join(" ", lines)), ".txt", to -> Files.write(to, lines));
        return new TableSound(seconds, kept, evenlySpaced(clicks), lone == null, lone);
    }

    private static boolean evenlySpaced(double[] times) {
        var intervals = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .summaryStatistics();
        return intervals.getCount() >= 2 && intervals.getMax() - intervals.getMin() <= PERIODIC_SPREAD_SECONDS;
    }
}
