package wavefive.analysis.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.PlayedTrial;
import wavefive.dsp.Fft;
import wavefive.dsp.Signals;
import wavefive.dsp.Spectra;
import wavefive.recording.Stretch;
import wavefive.sound.SoundFiles;
import wavefive.stats.Medians;

/**
 * Where the pieces of a trial's sound lie in a recorded audio channel, by cross-correlation.
 *
 * @param points of the pieces that fit in one place only
 * @param fault why the trial cannot be used, to judge by this channel
 */
record RecordedSound(List<Point> points, @Nullable String fault) {
    private static final double PIECE_SECONDS = 1;
    /** The top of the band that is compared, as a share of the rate: amplifiers cut off near it. */
    private static final double BAND = 0.35;

    private static final double LEAST_CORRELATION = 0.25;
    /** A piece with less than this share of the mean energy is a pause. */
    private static final double PAUSE = 0.2;
    /** A second peak this high leaves a piece's place in doubt. */
    private static final double RIVAL = 0.9;
    /** How far a click train's peak is followed from one piece to the next. */
    private static final double FOLLOW_SECONDS = 0.002;

    private static final Map<Integer, Fft> FFTS = new ConcurrentHashMap<>();

    /** The sound at {@code seconds} after its start lies at {@code sample} of the recording. */
    record Point(double seconds, double sample) {}

    /** @param r by lag, of which the first puts {@code seconds} at {@code firstSample} */
    private record Excerpt(double seconds, double firstSample, double energy, double[] r) {
        double peak(int sign) {
            return Arrays.stream(r).map(value -> sign * value).max().orElse(0);
        }
    }

    static RecordedSound of(AlignedTrial guess, int channel, double reachSeconds) {
        List<Excerpt> all = pieces(guess, channel, reachSeconds);
        double mean = all.stream().mapToDouble(Excerpt::energy).average().orElse(0);
        List<Excerpt> loud =
                all.stream().filter(excerpt -> excerpt.energy > PAUSE * mean).toList();
        int sign = loud.stream()
                                .mapToDouble(excerpt -> excerpt.peak(1) - excerpt.peak(-1))
                                .sum()
                        >= 0
                ? 1
                : -1;
        double usual = Medians.of(loud.stream().mapToDouble(excerpt -> excerpt.peak(sign)));
        if (!(usual >= LEAST_CORRELATION)) {
            return new RecordedSound(List.of(), "its sound was not found in the audio channel");
        }
        if (loud.stream().anyMatch(excerpt -> excerpt.peak(sign) < 0.4 * usual)) {
            return new RecordedSound(
                    List.of(), "part of its sound is missing from the audio channel, so sound or EEG dropped out");
        }
        // Evenly spaced clicks give the same average on any of their peaks, as long as all pieces take the same one.
        boolean periodic = guess.trial().streams().stream().allMatch(PlayedTrial.Stream::periodic);
        List<Point> points = new ArrayList<>();
        int last = (int) Math.ceil(reachSeconds * guess.rateHz());
        for (Excerpt excerpt : loud) {
            double[] r = Arrays.stream(excerpt.r).map(value -> sign * value).toArray();
            double high = RIVAL * excerpt.peak(sign);
            int[] peaks = IntStream.range(1, r.length - 1)
                    .filter(k -> r[k] >= high && r[k] > r[k - 1] && r[k] >= r[k + 1])
                    .toArray();
            if (periodic && peaks.length > 1) {
                peaks = IntStream.range(1, r.length - 1)
                        .filter(k -> r[k] >= 0.7 * high && r[k] > r[k - 1] && r[k] >= r[k + 1])
                        .toArray();
            }
            boolean apart = peaks.length > 1 && peaks[1] - peaks[0] > 2 * FOLLOW_SECONDS * guess.rateHz();
            if (peaks.length == 1 || (periodic && apart)) {
                int best = peaks[0];
                for (int peak : peaks) {
                    best = Math.abs(peak - last) < Math.abs(best - last) ? peak : best;
                }
                last = best;
                double between = 0.5 * (r[best - 1] - r[best + 1]) / (r[best - 1] - 2 * r[best] + r[best + 1]);
                points.add(new Point(excerpt.seconds, excerpt.firstSample + best + between));
            }
        }
        return new RecordedSound(points, null);
    }

    private static List<Excerpt> pieces(AlignedTrial guess, int channel, double reachSeconds) {
        int rateHz = (int) Math.round(guess.stretch().recording().rateHz());
        double[] sound = sound(guess.trial(), rateHz);
        int reach = (int) Math.ceil(reachSeconds * guess.rateHz());
        int count = (int) Math.max(1, Math.round(sound.length / (PIECE_SECONDS * rateHz)));
        int length = sound.length / count;
        Fft fft = FFTS.computeIfAbsent(Integer.highestOneBit(length + 2 * reach) * 2, Fft::new);
        List<Excerpt> pieces = new ArrayList<>();
        for (int p = 0; p < count; p++) {
            double[] part = Arrays.copyOfRange(sound, p * length, (p + 1) * length);
            long from = Math.round(guess.onsetSample() + (double) p * length * guess.rateHz() / rateHz) - reach;
            double[] played = banded(fft, part);
            double[] recorded = banded(fft, read(guess.stretch(), channel, from, length + 2 * reach));
            double[] cross = new double[played.length];
            Spectra.addCross(played, recorded, cross);
            // The lag belongs to the centre of the piece's energy in the band.
            double[] heard = fft.inverse(played);
            double energy = 0;
            double moment = 0;
            for (int i = 0; i < length; i++) {
                energy += heard[i] * heard[i];
                moment += i * heard[i] * heard[i];
            }
            double scale = Math.sqrt(energy
                    * Arrays.stream(fft.inverse(recorded))
                            .map(value -> value * value)
                            .sum());
            double[] r = Arrays.stream(fft.inverse(cross), 0, 2 * reach + 1)
                    .map(value -> scale > 0 ? value / scale : 0)
                    .toArray();
            double centre = energy > 0 ? moment / energy : 0;
            pieces.add(new Excerpt(((double) p * length + centre) / rateHz, (double) from + centre, energy, r));
        }
        return pieces;
    }

    /** The band rises from 0 Hz, which sheds hum and sharpens the peak of a voice. It shifts no phase. */
    private static double[] banded(Fft fft, double[] signal) {
        double[] spectrum = fft.forward(signal);
        for (int k = 0; k < spectrum.length; k++) {
            int bin = k / 2;
            double place = bin / (BAND * fft.size());
            spectrum[k] *= place < 1 ? Math.sin(Math.PI * place) : 0;
        }
        return spectrum;
    }

    private static double[] sound(PlayedTrial trial, int rateHz) {
        double[] sum = new double[Math.max(1, (int) (trial.seconds() * rateHz))];
        trial.streams().stream()
                .filter(stream -> !stream.isFake())
                .map(stream -> stream.input().sound())
                .distinct()
                .forEach(file -> {
                    float[] samples = SoundFiles.readMono(file, rateHz).monoSamples();
                    for (int i = 0; i < Math.min(sum.length, samples.length); i++) {
                        sum[i] += samples[i];
                    }
                });
        return sum;
    }

    /** Without its offset, and silent outside the stretch. */
    private static double[] read(Stretch stretch, int channel, long from, int count) {
        long first = Math.max(from, stretch.from());
        int held = (int) (Math.min(from + count, stretch.to()) - first);
        double[] padded = new double[count];
        if (held > 0) {
            double[] samples = Signals.toDoubles(stretch.recording().read(List.of(channel), first, held)[0]);
            double mean = Signals.mean(samples);
            for (int i = 0; i < held; i++) {
                padded[(int) (first - from) + i] = samples[i] - mean;
            }
        }
        return padded;
    }
}
