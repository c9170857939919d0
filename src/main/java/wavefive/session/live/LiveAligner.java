package wavefive.session.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.align.Aligner;
import wavefive.analysis.align.Alignment;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.MarkerScheme;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Waveform;
import wavefive.recording.Recording;
import wavefive.recording.brainvision.GrowingRecording;
import wavefive.rig.live.LiveEeg;

/** Places a trial in the growing recording, by aligning only the latest trials with the latest markers. */
final class LiveAligner {
    /** Enough to measure the drift to a hundredth of a sample in one trial. */
    static final int PLACED_TRIALS = 16;
    /** Keeps a serial marker that is early against its neighbours. */
    private static final double MARGIN_SECONDS = 0.2;
    /** The late response, with room for the earphone delay and the resampler. */
    private static final double TAIL_SECONDS = (double) Epoch.TAIL / Waveform.RATE_HZ + 0.05;

    /**
     * @param complete whether more EEG could add nothing to a placed trial
     * @param fault what is wrong with the markers of a placed trial
     * @param lostBecause why it has no placement
     */
    record Attempt(
            List<Recording> recordings,
            @Nullable AlignedTrial alignedTrial,
            boolean complete,
            @Nullable String fault,
            @Nullable String lostBecause)
            implements AutoCloseable {
        @Override
        public void close() {
            recordings.forEach(Recording::close);
        }
    }

    /** A placed trial: its place in the take, and where its markers begin. */
    private record Anchor(int index, int part, long sample) {}

    private final AnalysisSettings settings;
    private final List<GrowingRecording> parts = new ArrayList<>();
    private final Deque<Anchor> anchors = new ArrayDeque<>();
    private int firstTrial;
    private int firstPart;

    LiveAligner(AnalysisSettings settings) {
        this.settings = settings;
    }

    /** The place in the take of the first trial that {@link #place} wants. */
    int firstTrial() {
        return firstTrial;
    }

    /** @param trials from {@link #firstTrial} to the one that is playing, of which none after the wanted one is usable */
    Attempt place(PlayedTrial wanted, List<PlayedTrial> trials, List<LiveEeg.Part> saved) {
        if (saved.isEmpty()) {
            return new Attempt(List.of(), null, false, null, "no EEG was arriving");
        }
        saved.stream()
                .skip(parts.size())
                .forEachOrdered(part -> parts.add(new GrowingRecording(part.header(), settings.triggers())));
        List<Recording> recordings = new ArrayList<>();
        try {
            parts.subList(firstPart, parts.size()).forEach(part -> recordings.add(part.open()));
            return attempt(wanted, recordings, Aligner.align(recordings, trials, settings));
        } catch (RuntimeException e) {
            recordings.forEach(Recording::close);
            throw e;
        }
    }

    private Attempt attempt(PlayedTrial wanted, List<Recording> recordings, Alignment alignment) {
        Optional<AlignedTrial> found = alignment.alignedTrials().stream()
                .filter(alignedTrial -> alignedTrial.trial().equals(wanted))
                .findFirst();
        if (found.isEmpty()) {
            String reason = alignment.excluded().stream()
                    .filter(exclusion -> exclusion.trial() == wanted.number())
                    .reduce((earlier, later) -> later)
                    .map(AbrResult.Exclusion::reason)
                    .orElse("it was not found");
            return new Attempt(recordings, null, false, null, reason);
        }
        AlignedTrial alignedTrial = found.get();
        Recording recording = alignedTrial.stretch().recording();
        boolean complete = alignedTrial.onsetSample() + (wanted.seconds() + TAIL_SECONDS) * alignedTrial.rateHz()
                        <= (double) alignedTrial.stretch().to()
                || alignedTrial.stretch().to() < recording.samples()
                || !recording
                        .file()
                        .equals(recordings.get(recordings.size() - 1).file());
        return new Attempt(recordings, alignedTrial, complete, missingMarker(wanted, alignment), null);
    }

    private @Nullable String missingMarker(PlayedTrial wanted, Alignment alignment) {
        if (settings.markerScheme() != MarkerScheme.SERIAL
                && alignment.drift().perTrial().stream().noneMatch(drift -> drift.trial() == wanted.number())) {
            return "The marker at the end of the last trial did not arrive. Check the trigger cable.";
        }
        return !wanted.identityBits().isEmpty()
                        && alignment.markers().identity().found() == 0
                ? "The markers that name each trial do not arrive. Check the trigger lines of codes 4 and 8."
                : null;
    }

    /** Moves on, once a trial is placed for good. */
    void advance(int index, Attempt attempt, AlignedTrial alignedTrial) {
        PlayedTrial.Onset onset = alignedTrial.trial().onset();
        double before = MARGIN_SECONDS + (onset == null ? 0 : onset.leadSeconds());
        int part = firstPart
                + attempt.recordings.stream()
                        .map(Recording::file)
                        .toList()
                        .indexOf(alignedTrial.stretch().recording().file());
        anchors.add(new Anchor(index, part, (long) (alignedTrial.onsetSample() - before * alignedTrial.rateHz())));
        if (anchors.size() > PLACED_TRIALS) {
            Anchor first = anchors.remove();
            firstTrial = first.index;
            firstPart = first.part;
            parts.get(firstPart).forgetMarkersBefore(first.sample);
        }
    }
}
