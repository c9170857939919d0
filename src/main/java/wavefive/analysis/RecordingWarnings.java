package wavefive.analysis;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import wavefive.analysis.align.Alignment;
import wavefive.analysis.clean.Montage;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.input.MarkerScheme;
import wavefive.analysis.input.ResponseWindow;
import wavefive.io.Text;
import wavefive.recording.Acquisition;
import wavefive.recording.Recording;

/** Warns of recording settings that could weaken, shift or hide a response. Each warning is a whole sentence. */
final class RecordingWarnings {
    /** Amplifiers pass up to about a third of their rate, and the ABR reaches 1500 Hz. */
    private static final double LEAST_RATE_HZ = 4000;

    /** A filter inside these shares of the usual band's edges visibly changes the waves. */
    private static final double LEAST_LOW_PASS_SHARE = 0.6;

    private static final double MOST_HIGH_PASS_SHARE = 1.1;

    /** At the usual 25 ppm, an uncorrected clock slips by half of wave V's width in this time. */
    private static final double SMEARING_SECONDS = 30;

    private RecordingWarnings() {}

    static List<String> of(List<Montage> montages, AnalysisSettings settings) {
        Set<String> doubts = new LinkedHashSet<>();
        FilterBand band = ResponseWindow.usual(settings.species(), null).filter();
        for (Montage montage : montages) {
            Recording recording = montage.recording();
            Acquisition acquisition = recording.acquisition();
            if (acquisition.unreferenced() && montage.reference().isEmpty()) {
                doubts.add("The recording is unreferenced: BioSemi saves each electrode against its common one, so the"
                        + " response can cancel or turn over. Give the vertex as --channels and the mastoids as"
                        + " --reference, or set eeg.reference in the rig.");
            }
            if (recording.rateHz() < LEAST_RATE_HZ && settings.measuresAbr()) {
                doubts.add(
                        "The EEG was sampled at " + Text.number(recording.rateHz())
                                + " Hz, too slowly for an ABR: its waves are blurred and their latencies uncertain. Record at 5000 Hz or more.");
            }
            for (int place : montage.all()) {
                String name = montage.name(place);
                if (acquisition.badChannels().contains(name)) {
                    doubts.add(
                            "The recording marks channel " + name + " as bad. It was used, since there is no other.");
                }
                Optional.ofNullable(acquisition.passbands().get(name))
                        .filter(any -> settings.measuresAbr())
                        .ifPresent(passband -> doubts.addAll(filters(passband, band)));
            }
        }
        return List.copyOf(doubts);
    }

    private static List<String> filters(Acquisition.Passband passband, FilterBand band) {
        List<String> doubts = new ArrayList<>();
        Double lowPassHz = passband.lowPassHz();
        Double highPassHz = passband.highPassHz();
        // A rate that suffices for a human ABR also suffices for a mouse's.
        if (lowPassHz != null && lowPassHz < LEAST_LOW_PASS_SHARE * FilterBand.ABR.lowPassHz()) {
            doubts.add(
                    "The recorder's low-pass filter at " + Text.significant(lowPassHz, 3) + " Hz delays and shrinks"
                            + " the waves, so their latencies and sizes are wrong. Record with the low-pass at 1500 Hz or more.");
        }
        if (highPassHz != null && highPassHz > MOST_HIGH_PASS_SHARE * band.highPassHz()) {
            doubts.add("The recorder's high-pass filter at " + Text.significant(highPassHz, 3) + " Hz shrinks wave V"
                    + " and moves it forward. Record with the high-pass at 30 Hz or less.");
        }
        return doubts;
    }

    /** The alignment has warned of these already. */
    static List<String> ofTiming(Alignment alignment, AnalysisSettings settings) {
        if (settings.audioChannel() != null) {
            return List.of();
        }
        if (settings.markerScheme() == MarkerScheme.SERIAL) {
            return List.of("Serial markers do not time the trials finely enough to rule out a response.");
        }
        boolean drifts = (alignment.drift().ppm() == null || !settings.correctDrift())
                && alignment.alignedTrials().stream()
                        .anyMatch(alignedTrial -> alignedTrial.trial().seconds() > SMEARING_SECONDS);
        return drifts ? List.of("Clock drift was not corrected, which smears the waves of long trials.") : List.of();
    }
}
