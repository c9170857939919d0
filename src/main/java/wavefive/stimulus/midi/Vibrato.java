package wavefive.stimulus.midi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.TreeSet;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;

/** Targets for a listener to detect: single notes whose pitch wavers (Etard and others 2022). */
public record Vibrato(
        @Help("How many notes of each voice get one, in each piece.") @Default("10") @Range(min = 0, max = 500)
        int count,

        @Help("How fast the pitch swings.") @Default("8") @Range(min = 4, max = 30)
        double rateHz,

        @Help("How far it swings each way, as a share of the frequency.")
        @Default("0.03")
        @Range(min = 0.001, max = 0.2)
        double depth,

        @Help("The least time from one vibrato's start to the next, whichever voices they are in.")
        @Default("1")
        @Range(min = 0.25, max = 60)
        double apartSeconds) {
    private static final double MIN_NOTE_SECONDS = 0.25;
    /** A listener needs a moment to find the voice, and a moment to answer. */
    private static final double MARGIN_SECONDS = 1;

    private static final int ATTEMPTS = 100;

    /** The notes that become targets, for each voice and by onset. */
    public List<List<Note>> choose(List<List<Note>> voices, double pieceSeconds, long seed) {
        List<List<Note>> candidates = voices.stream()
                .map(voice -> voice.stream()
                        .filter(note -> note.seconds() >= MIN_NOTE_SECONDS - 1e-6
                                && note.onsetSeconds() >= MARGIN_SECONDS
                                && note.onsetSeconds() <= pieceSeconds - MARGIN_SECONDS)
                        .toList())
                .toList();
        var random = new Random(seed);
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Optional<List<List<Note>>> chosen = draw(candidates, random);
            if (chosen.isPresent()) {
                return chosen.get();
            }
        }
        throw new InputException("No room was found for " + Text.count(count, "vibrato") + " in each voice, "
                + Text.number(apartSeconds) + " s apart and on notes of at least " + Text.number(MIN_NOTE_SECONDS)
                + " s. Lower \"count\" or \"apartSeconds\".");
    }

    /** The voices take turns, so that none gets only what the others leave. */
    private Optional<List<List<Note>>> draw(List<List<Note>> candidates, Random random) {
        List<List<Note>> left = new ArrayList<>();
        List<List<Note>> chosen = new ArrayList<>();
        for (List<Note> voice : candidates) {
            List<Note> shuffled = new ArrayList<>(voice);
            Collections.shuffle(shuffled, random);
            left.add(shuffled);
            chosen.add(new ArrayList<>());
        }
        var taken = new TreeSet<Double>();
        for (int turn = 0; turn < count * candidates.size(); turn++) {
            List<Note> pool = left.get(turn % candidates.size());
            List<Note> own = chosen.get(turn % candidates.size());
            Note note;
            do {
                if (pool.isEmpty()) {
                    return Optional.empty();
                }
                note = pool.remove(pool.size() - 1);
            } while (!taken.subSet(note.onsetSeconds() - apartSeconds, false, note.onsetSeconds() + apartSeconds, false)
                            .isEmpty()
                    || overlaps(note, own));
            taken.add(note.onsetSeconds());
            own.add(note);
        }
        chosen.forEach(notes -> notes.sort(Comparator.comparingDouble(Note::onsetSeconds)));
        return Optional.of(chosen);
    }

    private static boolean overlaps(Note note, List<Note> others) {
        return others.stream()
                .anyMatch(
                        other -> note.onsetSeconds() < other.endSeconds() && other.onsetSeconds() < note.endSeconds());
    }

    /** Warps time within each note, for a whole number of cycles, so that both ends join smoothly. */
    public float[] apply(float[] x, List<Note> notes, int sampleRateHz) {
        float[] y = x.clone();
        double radiansPerFrame = 2 * Math.PI * rateHz / sampleRateHz;
        for (Note note : notes) {
            int start = (int) Math.round(note.onsetSeconds() * sampleRateHz);
            double frames = Math.floor(note.seconds() * rateHz + 1e-4) / rateHz * sampleRateHz;
            for (int i = 0; i < frames && start + i < x.length; i++) {
                y[start + i] =
                        between(x, start + i + depth * (1 - StrictMath.cos(radiansPerFrame * i)) / radiansPerFrame);
            }
        }
        return y;
    }

    /** Without these notes: what a regressor is made from, so that the response to a target stays out of it. */
    public static float[] without(float[] x, List<Note> notes, int sampleRateHz) {
        float[] y = x.clone();
        for (Note note : notes) {
            int end = (int) Math.min(y.length, Math.round(note.endSeconds() * sampleRateHz));
            Arrays.fill(y, (int) Math.round(note.onsetSeconds() * sampleRateHz), end, 0);
        }
        return y;
    }

    /** Lagrange interpolation over six samples. */
    private static float between(float[] x, double frame) {
        int first = (int) frame - 2;
        double sum = 0;
        for (int k = Math.max(0, first); k < Math.min(x.length, first + 6); k++) {
            double weight = 1;
            for (int other = first; other < first + 6; other++) {
                weight *= other == k ? 1 : (frame - other) / (k - other);
            }
            sum += weight * x[k];
        }
        return (float) sum;
    }
}
