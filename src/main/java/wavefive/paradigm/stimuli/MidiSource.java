package wavefive.paradigm.stimuli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.paradigm.piece.Mixture;
import wavefive.paradigm.piece.Part;
import wavefive.paradigm.piece.Piece;
import wavefive.paradigm.sources.Source;
import wavefive.sound.Sound;
import wavefive.stimulus.Facet;
import wavefive.stimulus.Fade;
import wavefive.stimulus.ReferenceRms;
import wavefive.stimulus.midi.Note;
import wavefive.stimulus.midi.Score;
import wavefive.stimulus.midi.SoundBank;
import wavefive.stimulus.midi.Vibrato;

/**
 * One MIDI file, rendered voice by voice.
 *
 * @param settingsKey a hash of all else that the sound depends on
 */
record MidiSource(Path file, Midi midi, @Nullable SoundBank bank, String settingsKey) implements Source {
    private static final double TAIL_SECONDS = 0.5;
    private static final double END_FADE_SECONDS = 0.05;
    private static final int HIGHEST_KEY = 127;

    @Override
    public String label() {
        return file.toString();
    }

    @Override
    public String contentKey() {
        return Hashes.of("midi", Hashes.ofFile(file), settingsKey);
    }

    @Override
    public double seconds() {
        return midi.share() * Score.read(file).seconds() + TAIL_SECONDS;
    }

    @Override
    public Piece load(int rateHz) {
        Score score = Score.read(file);
        try {
            return render(score, midi.share() * score.seconds(), rateHz);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    private Piece render(Score score, double seconds, int rateHz) {
        List<String> names = List.copyOf(midi.voices().keySet());
        List<Midi.Voice> voices = List.copyOf(midi.voices().values());
        List<List<Note>> notes =
                voices.stream().map(voice -> notes(score, voice, seconds)).toList();
        Vibrato vibrato = midi.vibratos();
        // Drawn from the file alone, so that a change of instrument or level leaves the targets in place.
        List<List<Note>> targets =
                vibrato == null ? List.of() : vibrato.choose(notes, seconds, Hashes.seed(Hashes.ofFile(file)));
        int frames = (int) Math.round((seconds + TAIL_SECONDS) * rateHz);
        List<Mixture.Stream> streams = new ArrayList<>();
        for (int i = 0; i < voices.size(); i++) {
            Midi.Voice voice = voices.get(i);
            List<Note> own = vibrato == null ? List.of() : targets.get(i);
            float[] plain = play(voice, notes.get(i), frames, rateHz);
            float[] heard = ReferenceRms.toReference(vibrato == null ? plain : vibrato.apply(plain, own, rateHz));
            var part = new Part(
                    Facet.WHOLE,
                    Sound.mono(rateHz, Vibrato.without(heard, own, rateHz)),
                    null,
                    onsets(notes.get(i)),
                    onsets(own));
            var piece = new Piece(Sound.mono(rateHz, heard), 0, List.of(part));
            streams.add(new Mixture.Stream(names.get(i), piece, voice.gainDb(), voice.ear()));
        }
        Piece sum = Mixture.of(streams);
        // A voice that plays alone is no stream: its response has the name of the stimulus.
        return voices.size() > 1
                ? sum
                : new Piece(sum.sound(), 0, List.of(sum.parts().get(0).withFacet(Facet.WHOLE)));
    }

    private float[] play(Midi.Voice voice, List<Note> notes, int frames, int rateHz) {
        if (bank == null) {
            return voice.instrument().render(notes, frames, rateHz);
        }
        float[] x = bank.render(
                Objects.requireNonNullElse(voice.program(), voice.instrument().program()), notes, frames, rateHz);
        // A bank's instrument may still ring when the trial ends.
        Fade.RAISED_COSINE.out(x, END_FADE_SECONDS, rateHz);
        return x;
    }

    /** Those that begin within this time, let go at its end at the latest. */
    private static List<Note> notes(Score score, Midi.Voice voice, double seconds) {
        if (voice.voice() > score.voices().size()) {
            throw new InputException(
                    "It has " + Text.count(score.voices().size(), "voice") + ", so \"voice\" cannot be " + voice.voice()
                            + ". Export each voice on a track or channel of its own.");
        }
        List<Note> notes = score.voices().get(voice.voice() - 1).stream()
                .filter(note -> note.onsetSeconds() < seconds)
                .map(note -> new Note(
                        note.onsetSeconds(),
                        Math.min(note.seconds(), seconds - note.onsetSeconds()),
                        note.key() + voice.transposeSemitones(),
                        note.velocity()))
                .toList();
        if (notes.isEmpty()) {
            throw new InputException(
                    "Voice " + voice.voice() + " has no note in the part that is played. Raise \"share\".");
        }
        if (notes.stream().anyMatch(note -> note.key() < 0 || note.key() > HIGHEST_KEY)) {
            throw new InputException(
                    "Voice " + voice.voice() + " leaves the range of MIDI. Bring \"transposeSemitones\" nearer to 0.");
        }
        return notes;
    }

    private static List<Double> onsets(List<Note> notes) {
        return notes.stream().map(Note::onsetSeconds).distinct().toList();
    }
}
