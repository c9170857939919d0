package wavefive.analysis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.clean.EpochReader;
import wavefive.analysis.clean.InterferenceLine;
import wavefive.analysis.clean.Mains;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.io.Parallel;
import wavefive.io.Text;
import wavefive.recording.Recording;
import wavefive.regressor.Regressors;

/** Finds the mains frequency if the analyst gave none: from the recording's metadata, or else from its hum. */
record MainsSearch(AnalysisSettings settings, List<String> notes) {
    private static final int TRIALS_SEARCHED = 4;

    static MainsSearch of(
            List<Recording> recordings,
            List<AlignedTrial> alignedTrials,
            AnalysisSettings settings,
            Regressors regressors) {
        Optional<Double> stated = recordings.stream()
                .flatMap(recording -> Stream.ofNullable(recording.acquisition().mainsHz()))
                .findFirst();
        if (!settings.findMains()) {
            return new MainsSearch(
                    settings,
                    stated
                            .filter(hertz -> hertz != settings.mainsHz())
                            .map(hertz -> "The recording states " + Text.number(hertz) + " Hz mains, but the "
                                    + Text.number(settings.mainsHz()) + " Hz that were given apply.")
                            .stream()
                            .toList());
        }
        if (stated.isPresent()) {
            return found(settings, stated.get(), "the recording's sidecar states");
        }
        var reader = new EpochReader(recordings, settings);
        int count = Math.min(TRIALS_SEARCHED, alignedTrials.size());
        List<AlignedTrial> searched = IntStream.range(0, count)
                .mapToObj(i -> alignedTrials.get(i * alignedTrials.size() / count))
                .toList();
        List<InterferenceLine> lines = Parallel.map(searched, alignedTrial -> {
                    var trial = new TrialRegressors(alignedTrial.trial(), settings, regressors);
                    return Optional.ofNullable(reader.read(alignedTrial, trial.stimulations())
                                    .epoch())
                            .map(Epoch::lines)
                            .orElse(List.of());
                })
                .stream()
                .flatMap(List::stream)
                .toList();
        OptionalInt hertz = Mains.frequencyOf(lines);
        return hertz.isPresent()
                ? found(settings, hertz.getAsInt(), "the hum in the EEG shows")
                : new MainsSearch(
                        settings.toBuilder().mainsHarmonics(List.of()).build(),
                        List.of(
                                "No mains frequency was given, and the EEG shows no hum, so there are no mains notches."));
    }

    private static MainsSearch found(AnalysisSettings settings, double hertz, String source) {
        return new MainsSearch(
                settings.toBuilder().mainsHz(hertz).build(),
                List.of("No mains frequency was given, and " + source + " " + Text.number(hertz) + " Hz."));
    }
}
