package wavefive.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import wavefive.analysis.clean.Cleaning;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.estimate.Estimate;
import wavefive.analysis.estimate.Estimator;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.estimate.PendingSums;
import wavefive.analysis.estimate.TrialEeg;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Fft;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;
import wavefive.regressor.RegressorInput;
import wavefive.sound.Levels;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;

/**
 * The earphones' signal leaking into the electrodes, as a filter of 10 ms from the sound to the EEG. It is estimated
 * from all trials and subtracted from each (Maddox and Lee 2018).
 */
final class StimulusArtefact {
    private static final int REACH = 50;
    /** The leak itself lies within so many samples of the centre. */
    private static final int CORE = 10;

    private static final int DRIFT_DEGREE = 6;
    /** Half a millisecond: an artefact is sharper than that, and the brain's slow waves are not. */
    private static final int SHOULDER = 5;

    private static final double LEAST_NOISE_RATIO = 6;

    private final AnalysisSettings settings;
    private final double[] kernel;

    private StimulusArtefact(AnalysisSettings settings, double[] kernel) {
        this.settings = settings;
        this.kernel = kernel;
    }

    /** Clicks and bursts are their own regressor, so their leak cannot be told from the early response. */
    static boolean isSeparable(PlayedTrial trial) {
        return trial.streams().stream().anyMatch(stream -> !stream.pulsesOnly() || stream.isFake());
    }

    /** Gathers trials for the estimate. */
    static final class Fitter {
        private final AnalysisSettings settings;
        private final Fft fft;
        private final Estimator estimator;

        Fitter(AnalysisSettings settings, double longestSeconds) {
            this.settings = settings;
            this.fft = new Fft(Fft.fastSize(Epoch.samplesFor(longestSeconds)));
            this.estimator = Estimator.deconvolution(settings.estimator(), fft);
        }

        PendingSums sumsOf(PlayedTrial trial, Epoch epoch) {
            double[][] rows = {playedPressure(trial, epoch, settings)};
            var pending = new PendingSums();
            estimator.add(
                    new Observation(trial.streams().get(0), new TrialEeg(new Epoch(epoch.microvolts())), rows, fft),
                    pending);
            return pending;
        }

        /** Empty if no trial had any sound. */
        Optional<StimulusArtefact> artefact() {
            return estimator
                    .estimate()
                    .filter(any -> isWithinLags(settings.earphoneDelayMs()))
                    .map(estimate -> {
                        int centre = estimate.response().indexAt(-settings.earphoneDelayMs());
                        double[] kernel =
                                Arrays.copyOfRange(estimate.response().values(), centre - REACH, centre + REACH + 1);
                        removeDrift(kernel);
                        Arrays.setAll(kernel, i -> kernel[i] * (1 - Math.cos(Math.PI * i / REACH)) / 2);
                        return new StimulusArtefact(settings, kernel);
                    });
        }
    }

    Epoch subtractFrom(PlayedTrial trial, Epoch epoch) {
        double[] drive = playedPressure(trial, epoch, settings);
        double[] leak = new double[drive.length];
        int firstLag = (int) Math.round(-settings.earphoneDelayMs() * Waveform.SAMPLES_PER_MS) - REACH;
        for (int t = Math.max(0, -firstLag); t < leak.length - kernel.length - Math.max(0, firstLag); t++) {
            for (int i = 0; i < kernel.length; i++) {
                leak[t + firstLag + i] += drive[t] * kernel[i];
            }
        }
        return epoch.map(eeg -> {
            double[] rest = eeg.clone();
            Vectors.add(rest, -1, leak);
            return rest;
        });
    }

    /** Whether a spike at the moment the sound left the player stands above the noise and above the waves. */
    static boolean showsIn(Estimate estimate, double earphoneDelayMs) {
        if (!isWithinLags(earphoneDelayMs)) {
            return false;
        }
        double spike = largest(sharpness(estimate.response(), -earphoneDelayMs - 0.4, -earphoneDelayMs + 0.4));
        double noise = Math.sqrt(Signals.variance(sharpness(estimate.baseline(), -190, -30)));
        // Records that were laid end to end step at each marker, and do not return as a spike does.
        double[] around = estimate.response()
                .between(-earphoneDelayMs - 0.7, -earphoneDelayMs + 0.7)
                .values();
        double step = Math.abs(around[around.length - 1] - around[0]);
        return spike > step
                && spike > LEAST_NOISE_RATIO * noise
                && spike > largest(sharpness(estimate.response(), 1.2, 12));
    }

    /** After a long delay, the moment at which the sound left the player is before the response's first lag. */
    private static boolean isWithinLags(double earphoneDelayMs) {
        return earphoneDelayMs < 190 && earphoneDelayMs > -590;
    }

    private static double[] sharpness(Waveform waveform, double fromMs, double toMs) {
        double[] x = waveform.values();
        return IntStream.rangeClosed(waveform.indexAt(fromMs), waveform.indexAt(toMs))
                .mapToDouble(i -> x[i] - (x[i - SHOULDER] + x[i + SHOULDER]) / 2)
                .toArray();
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    /** The sound as played, in pascals, on the epoch's time axis and through the same filters as the EEG. */
    private static double[] playedPressure(PlayedTrial trial, Epoch epoch, AnalysisSettings settings) {
        double[] drive = new double[Epoch.samplesFor(trial.seconds())];
        Set<RegressorInput> added = new HashSet<>();
        for (PlayedTrial.Stream stream : trial.streams()) {
            RegressorInput input = stream.input();
            // The bands of a sound share its file.
            if (added.add(new RegressorInput(input.sound(), input.levelDb(), null))) {
                Sound sound = SoundFiles.read(input.sound());
                float[] x = new Resampler(sound.rateHz(), Waveform.RATE_HZ, Resampler.SHARP).apply(sound.monoSamples());
                double scale = stream.polarity() * Levels.pascalsPerUnit(input.levelDb());
                for (int i = 0; i < Math.min(x.length, drive.length - Epoch.LEAD - Epoch.TAIL); i++) {
                    drive[Epoch.LEAD + i] += scale * x[i];
                }
            }
        }
        return Cleaning.filter(settings, epoch.lines()).apply(drive);
    }

    /**
     * Takes off a polynomial, which is noise from frequencies that the sound lacks. It is fitted outside the core, or
     * it would take the leak's own low frequencies with it.
     */
    private static void removeDrift(double[] kernel) {
        List<double[]> basis = new ArrayList<>();
        for (int degree = 0; degree <= DRIFT_DEGREE; degree++) {
            double[] term = new double[kernel.length];
            for (int i = 0; i < term.length; i++) {
                term[i] = Math.pow((double) (i - REACH) / REACH, degree);
            }
            basis.forEach(lower -> removeFit(lower, term));
            basis.add(term);
            removeFit(term, kernel);
        }
    }

    private static void removeFit(double[] shape, double[] values) {
        double product = 0;
        double squares = 0;
        for (int i = 0; i < shape.length; i++) {
            if (Math.abs(i - REACH) > CORE) {
                product += shape[i] * values[i];
                squares += shape[i] * shape[i];
            }
        }
        double amount = product / squares;
        Arrays.setAll(values, i -> values[i] - amount * shape[i]);
    }
}
