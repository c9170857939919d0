package wavefive.analysis.decoder;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.cortex.CorticalBand;
import wavefive.analysis.cortex.ScalpReader;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.section.Section;
import wavefive.dsp.Signals;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.regressor.Features;
import wavefive.regressor.RegressorInput;

/** The band-limited decoder of Zuk, Murphy, Reilly and Lalor (2021), from a study's trials to the report's sections. */
public final class EnvelopeDecoder {
    private static final double HIGHEST_RATE_HZ = 512;

    private record DecodedStream(float[] envelope, OptionalDouble tempoHz) {}

    private final ScalpReader scalp;
    private final CorticalBand kept;
    private final Map<RegressorInput, DecodedStream> sounds = new ConcurrentHashMap<>();

    private EnvelopeDecoder(ScalpReader scalp, CorticalBand kept) {
        this.scalp = scalp;
        this.kept = kept;
    }

    /** @param lowEdgesHz of the bands, each three octaves wide */
    public static List<Section> run(
            String title, AnalysisData analysisData, ScalpReader scalp, List<Double> lowEdgesHz, int components) {
        List<AlignedTrial> placed = analysisData.trials().stream()
                .filter(trial -> !streams(trial).isEmpty())
                .toList();
        if (placed.isEmpty()) {
            return List.of(Section.without(title, "No trial has a continuous sound, whose envelope could be decoded."));
        }
        List<DecoderBand> bands =
                lowEdgesHz.stream().distinct().map(DecoderBand::new).toList();
        double recordedHz = placed.stream()
                .mapToDouble(trial -> trial.stretch().recording().rateHz())
                .min()
                .orElseThrow();
        double wantedHz = bands.stream().mapToDouble(DecoderBand::rateHz).max().orElseThrow();
        double rateHz = Math.min(Math.min(HIGHEST_RATE_HZ, recordedHz), wantedHz);
        // Only drift is filtered here: each band's moving average does the rest.
        var decoder = new EnvelopeDecoder(scalp, new CorticalBand(rateHz, Collections.min(lowEdgesHz) / 4, rateHz));
        try (Progress.Task task = analysisData.progress().begin(title, placed.size() + 1)) {
            List<DecoderTrial> trials = Parallel.map(placed, trial -> {
                        List<DecoderTrial> read = decoder.read(trial);
                        task.advance(1);
                        return read;
                    })
                    .stream()
                    .flatMap(List::stream)
                    .sorted(Comparator.comparing(DecoderTrial::condition, analysisData.conditionOrder()))
                    .toList();
            DecodedBands decodedBands = DecodedBands.of(trials, bands, components);
            task.advance(1);
            Section accuracy = DecoderSections.accuracy(title, decodedBands, scalp);
            return decodedBands.decodings().isEmpty()
                    ? List.of(accuracy)
                    : Stream.of(
                                    Stream.of(accuracy),
                                    DecoderSections.shiftAndScale(decodedBands, scalp).stream(),
                                    Stream.of(DecoderSections.tempo(decodedBands)))
                            .flatMap(some -> some)
                            .toList();
        }
    }

    private List<DecoderTrial> read(AlignedTrial alignedTrial) {
        PlayedTrial trial = alignedTrial.trial();
        double rateHz = kept.rateHz();
        float[][] eeg = Arrays.stream(scalp.read(alignedTrial, kept))
                .map(Signals::toFloats)
                .toArray(float[][]::new);
        int count = eeg[0].length;
        return streams(alignedTrial).stream()
                .map(stream -> {
                    DecodedStream decodedStream = sounds.computeIfAbsent(stream.input(), input -> {
                        Features features = Features.of(input);
                        return new DecodedStream(features.decibelEnvelope(rateHz), features.tempoHz());
                    });
                    // A stream may end before its mixture does.
                    int length = Math.min(count, decodedStream.envelope.length);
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
                            Arrays.copyOf(decodedStream.envelope, length),
                            decodedStream.tempoHz);
                })
                .toList();
    }

    private static List<PlayedTrial.Stream> streams(AlignedTrial trial) {
        return trial.trial().streams().stream()
                .filter(stream -> !stream.pulsesOnly())
                .toList();
    }
}
