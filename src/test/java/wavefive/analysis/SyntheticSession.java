package wavefive.analysis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.io.Cache;
import wavefive.io.Progress;
import wavefive.recording.brainvision.BrainVisionWriter;
import wavefive.regressor.RegressorInput;
import wavefive.regressor.Regressors;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.sound.WavWriter;

/** Trials and their EEG, in which each event evokes a known waveform that is evaluated in continuous time. */
final class SyntheticSession {
    static final double WAVE_I_MS = 1.83;
    static final double WAVE_III_MS = 4.06;
    static final double WAVE_V_MS = 6.44;
    static final double WAVE_V_MICROVOLTS = 0.5;

    /** A sound with the strength of its drive at each sample of 10 kHz. */
    record Stimulus(RegressorInput input, float[] drive, boolean periodic) {
        double seconds() {
            return drive.length / 1e4;
        }
    }

    int rateHz = 10_000;
    double ppm = 25;
    double earphoneDelayMs = 1;
    double noiseMicrovolts = 0.01;
    DoubleUnaryOperator evoked = SyntheticSession::abr;
    /** Microvolts at each second of the recording. */
    DoubleUnaryOperator background = seconds -> 0;

    /** The lag at which {@link #evoked} is cut off. */
    int evokedMs = 11;

    /** What the second channel records of the first one's microvolts. */
    DoubleUnaryOperator secondChannel = microvolts -> microvolts;
    /** The stimulus artefact, for each unit of the sound file. */
    double leakMicrovoltsPerUnit;

    private final Path folder;
    private final Random random;
    private final List<PlayedTrial> trials = new ArrayList<>();
    private final List<Stimulus> played = new ArrayList<>();
    private int files;

    SyntheticSession(Path folder, long seed) {
        this.folder = folder;
        this.random = new Random(seed);
    }

    static double abr(double ms) {
        return 0.2 * bump(ms, WAVE_I_MS, 0.2)
                + 0.25 * bump(ms, WAVE_III_MS, 0.25)
                + WAVE_V_MICROVOLTS * bump(ms, WAVE_V_MS, 0.45);
    }

    static double bump(double ms, double peakMs, double widthMs) {
        return Math.exp(-0.5 * Math.pow((ms - peakMs) / widthMs, 2));
    }

    Stimulus poisson(int seconds) throws IOException {
        return clicks(
                seconds,
                random.ints(40L * seconds, 0, seconds * 10_000).distinct().toArray(),
                false);
    }

    Stimulus periodic(int seconds, int periodSamples) throws IOException {
        int[] samples = new int[seconds * 10_000 / periodSamples];
        Arrays.setAll(samples, i -> i * periodSamples);
        return clicks(seconds, samples, true);
    }

    Stimulus clicks(int seconds, int[] samples, boolean periodic) throws IOException {
        float[] drive = new float[seconds * 10_000];
        Arrays.stream(samples).forEach(sample -> drive[sample] = 1);
        Path times = Files.write(
                folder.resolve(files++ + ".txt"),
                Arrays.stream(samples)
                        .mapToObj(sample -> Double.toString(sample / 1e4))
                        .toList());
        return new Stimulus(new RegressorInput(wav(drive), 65, times), drive, periodic);
    }

    /** Low-passed noise at 65 dB SPL, which drives the response by its pressure's magnitude in pascals. */
    Stimulus noise(int seconds) throws IOException {
        float[] sound = new float[seconds * 10_000];
        for (int i = 1; i < sound.length; i++) {
            sound[i] = (float) (0.8 * sound[i - 1] + 0.006 * random.nextGaussian());
        }
        float[] drive = Signals.scaled(sound, 20e-6 * Signals.amplitudeRatio(65) / 0.01);
        for (int i = 0; i < drive.length; i++) {
            drive[i] = Math.abs(drive[i]);
        }
        return new Stimulus(new RegressorInput(wav(sound), 65, null), drive, false);
    }

    private Path wav(float[] samples) throws IOException {
        Path file = folder.resolve(files++ + ".wav");
        WavWriter.write(file, Sound.mono(10_000, samples));
        return file;
    }

    void play(String condition, Stimulus stimulus, int times) {
        for (int i = 0; i < times; i++) {
            var stream = new PlayedTrial.Stream(condition, stimulus.input, 1, stimulus.periodic);
            trials.add(PlayedTrial.of(trials.size() + 1, stimulus.seconds(), stream));
            played.add(stimulus);
        }
    }

    /** One trial whose EEG comes from {@code heard}, whatever its streams are. */
    void play(Stimulus heard, @Nullable String unusableBecause, List<PlayedTrial.Stream> streams) {
        trials.add(new PlayedTrial(trials.size() + 1, heard.seconds(), List.of(), null, unusableBecause, streams));
        played.add(heard);
    }

    AnalysisSettings.Builder settings() {
        return AnalysisSettings.DEFAULTS.toBuilder().earphoneDelayMs(earphoneDelayMs);
    }

    Path record() {
        double trueHz = rateHz * (1 + ppm / 1e6);
        double seconds = 2
                + played.stream()
                        .mapToDouble(stimulus -> stimulus.seconds() + 0.2)
                        .sum();
        double[] eeg = new double[(int) (seconds * trueHz)];
        double[] kernel = new double[1000 * (3 + evokedMs)];
        Arrays.setAll(kernel, micros -> evoked.applyAsDouble(micros / 1e3 - 3));
        Path header = folder.resolve(files++ + ".vhdr");
        try (var writer = BrainVisionWriter.create(header, rateHz, List.of("EP1", "EP2"), "")) {
            double onset = 1 + random.nextDouble() / 10;
            for (Stimulus stimulus : played) {
                writer.mark((long) Math.ceil(onset * trueHz), 1);
                writer.mark((long) Math.ceil((onset + stimulus.seconds() - 0.02) * trueHz), 2);
                for (int t = 0; t < stimulus.drive.length; t++) {
                    double start = onset + t / 1e4 + (earphoneDelayMs - 3) / 1e3;
                    for (int i = (int) Math.ceil(start * trueHz);
                            stimulus.drive[t] != 0 && i < (start + (evokedMs + 2.9) / 1e3) * trueHz;
                            i++) {
                        eeg[i] += stimulus.drive[t] * kernel[(int) Math.round((i / trueHz - start) * 1e6)];
                    }
                }
                if (leakMicrovoltsPerUnit != 0) {
                    addLeak(stimulus, onset * trueHz, trueHz, eeg);
                }
                onset += stimulus.seconds() + 0.1 + random.nextDouble() / 10;
            }
            Arrays.setAll(
                    eeg, i -> eeg[i] + background.applyAsDouble(i / trueHz) + noiseMicrovolts * random.nextGaussian());
            float[] channel = Signals.toFloats(eeg);
            writer.append(new float[][] {
                channel, Signals.toFloats(Arrays.stream(eeg).map(secondChannel).toArray())
            });
        }
        return header;
    }

    private void addLeak(Stimulus stimulus, double onsetSample, double trueHz, double[] eeg) {
        int first = (int) Math.ceil(onsetSample);
        float[] leak = Resampler.forAnyStart(1e4, trueHz, Resampler.SHARP)
                .apply(
                        SoundFiles.read(stimulus.input.sound()).monoSamples(),
                        (first - onsetSample) * 1e4 / trueHz,
                        (int) (stimulus.seconds() * trueHz));
        for (int i = 0; i < leak.length; i++) {
            eeg[first + i] += leakMicrovoltsPerUnit * leak[i];
        }
    }

    AbrResult analyse(Path header, AnalysisSettings settings) {
        var regressors = new Regressors(new Cache(folder.resolve("cache")));
        return AbrAnalysis.run(List.of(header), trials, settings, regressors, Progress.SILENT);
    }

    <T> T study(AnalysisSettings settings, Function<AnalysisData, T> work) {
        Path header = record();
        var regressors = new Regressors(new Cache(folder.resolve("cache")));
        return AbrAnalysis.withData(
                List.of(header), trials, analyse(header, settings), regressors, Progress.SILENT, work);
    }

    AbrResult analyse() {
        return analyse(record(), settings().build());
    }
}
