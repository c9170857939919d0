package wavefive.analysis.decoder;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import wavefive.analysis.align.Placement;
import wavefive.analysis.cortex.Band;
import wavefive.analysis.cortex.Scalp;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.section.Section;
import wavefive.analysis.study.Study;
import wavefive.dsp.Signals;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.regressor.Features;
import wavefive.regressor.RegressorInput;

/** The band-limited decoder of Zuk, Murphy, Reilly and Lalor (2021), from a study's trials to the report's sections. */
public final class EnvelopeDecoder {
    private static final double HIGHEST_RATE_HZ = 512;

    private record Heard(float[] envelope, OptionalDouble tempoHz) {}

    private final Scalp scalp;
    private final Band kept;
    private final Map<RegressorInput, Heard> sounds = new ConcurrentHashMap<>();

    private EnvelopeDecoder(Scalp scalp, Band kept) {
        this.scalp = scalp;
        this.kept = kept;
    }

    /** @param lowEdgesHz of the bands, each three octaves wide */
    public static List<Section> run(String title, Study study, Scalp scalp, List<Double> lowEdgesHz, int components) {
        List<Placement> placed = study.trials().stream()
                .filter(trial -> !streams(trial).isEmpty())
                .toList();
        if (placed.isEmpty()) {
            return List.of(Section.without(title, "No trial has a continuous sound, whose envelope could be decoded."));
        }
        List<Octaves> bands = lowEdgesHz.stream().distinct().map(Octaves::new).toList();
        double recordedHz = placed.stream()
                .mapToDouble(trial -> trial.stretch().recording().rateHz())
                .min()
                .orElseThrow();
        double wantedHz = bands.stream().mapToDouble(Octaves::rateHz).max().orElseThrow();
        double rateHz = Math.min(Math.min(HIGHEST_RATE_HZ, recordedHz), wantedHz);
        // Only drift is filtered here: each band's moving average does the rest.
        var decoder = new EnvelopeDecoder(scalp, new Band(rateHz, Collections.min(lowEdgesHz) / 4, rateHz));
        try (Progress.Task task = study.progress().begin(title, placed.size() + 1)) {
            List<DecoderTrial> trials = Parallel.map(placed, trial -> {
                        List<DecoderTrial> read = decoder.read(trial);
                        task.advance(1);
                        return read;
                    })
                    .stream()
                    .flatMap(List::stream)
                    .sorted(Comparator.comparing(DecoderTrial::condition, study.conditionOrder()))
                    .toList();
            Sweep sweep = Sweep.of(trials, bands, components);
            task.advance(1);
            Section accuracy = DecoderSections.accuracy(title, sweep, scalp);
            return sweep.decodings().isEmpty()
                    ? List.of(accuracy)
                    : Stream.of(
                                    Stream.of(accuracy),
                                    DecoderSections.shiftAndScale(sweep, scalp).stream(),
                                    Stream.of(DecoderSections.tempo(sweep)))
                            .flatMap(some -> some)
                            .toList();
        }
    }

    private List<DecoderTrial> read(Placement placement) {
        PlayedTrial trial = placement.trial();
        double rateHz = kept.rateHz();
        float[][] eeg = Arrays.stream(scalp.read(placement, kept))
                .map(Signals::toFloats)
                .toArray(float[][]::new);
        int count = eeg[0].length;
        return streams(placement).stream()
                .map(stream -> {
                    Heard heard = sounds.computeIfAbsent(stream.input(), input -> {
                        Features features = Features.of(input);
                        return new Heard(features.decibelEnvelope(rateHz), features.tempoHz());
                    });
                    // A stream may end before its mixture does.
                    int length = Math.min(count, heard.envelope.length);
                    float[][] own = length == count
                            ? eeg
                            : Arrays.stream(eeg)
                                    .map(row -> Arrays.copyOf(row, length))
                                    .toArray(float[][]::new);
                    return new DecoderTrial(
                            trial.number(),
                            stream.condition(),
                            rateHz,
                            own,
                            Arrays.copyOf(heard.envelope, length),
                            heard.tempoHz);
                })
                .toList();
    }

    private static List<PlayedTrial.Stream> streams(Placement trial) {
        return trial.trial().streams().stream()
                .filter(stream -> !stream.pulsesOnly())
                .toList();
    }
}
