package wavefive.stimulus.midi;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import wavefive.io.InputException;

/**
 * The notes of a MIDI file. Pedals, bends and other controllers are left out.
 *
 * @param voices one for each channel of each track that has notes, in the file's order; notes by onset
 */
public record Score(List<List<Note>> voices) {
    private static final int MAX_MEGABYTES = 4;
    private static final int MAX_MINUTES = 30;
    /** Rendering takes time by the summed length of the notes. */
    private static final int MAX_MEAN_POLYPHONY = 64;

    private static final int TRACK_COUNT_OFFSET = 10;

    public static Score read(Path file) {
        Sequence sequence = sequence(file);
        var tempo = new TempoMap(sequence);
        List<List<Note>> voices = new ArrayList<>();
        for (Track track : sequence.getTracks()) {
            voices.addAll(voices(track, tempo));
        }
        var score = new Score(List.copyOf(voices));
        if (voices.isEmpty()) {
            throw new InputException(file, "holds no notes. Export it again, or remove it.");
        }
        if (!(score.seconds() <= MAX_MINUTES * 60)) {
            throw new InputException(file, "lasts over " + MAX_MINUTES + " minutes. Split it.");
        }
        for (List<Note> voice : voices) {
            if (voice.stream().mapToDouble(Note::seconds).sum() > MAX_MEAN_POLYPHONY * score.seconds()) {
                throw new InputException(
                        file, "holds over " + MAX_MEAN_POLYPHONY + " notes at once. Check that its notes end.");
            }
        }
        return score;
    }

    /** Until the last note is let go. */
    public double seconds() {
        return voices.stream()
                .flatMap(List::stream)
                .mapToDouble(Note::endSeconds)
                .max()
                .orElse(0);
    }

    private static Sequence sequence(Path file) {
        byte[] bytes;
        try {
            if (Files.size(file) > MAX_MEGABYTES << 20) {
                throw new InputException(file, "is over " + MAX_MEGABYTES + " MB, too large for a MIDI file.");
            }
            bytes = Files.readAllBytes(file);
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
        String damaged = "is not a whole MIDI file of type 0 or 1. Export it again, or remove it.";
        try {
            Sequence sequence = MidiSystem.getSequence(new ByteArrayInputStream(RunningStatus.spelledOut(bytes)));
            // The reader says nothing of tracks that are missing altogether.
            if (sequence.getTracks().length != ByteBuffer.wrap(bytes).getShort(TRACK_COUNT_OFFSET)
                    || sequence.getResolution() <= 0) {
                throw new InputException(file, damaged);
            }
            return sequence;
        } catch (InvalidMidiDataException | IOException e) {
            throw new InputException(file + ": " + damaged, e);
        }
    }

    private static List<List<Note>> voices(Track track, TempoMap tempo) {
        Map<Integer, List<Note>> byChannel = new TreeMap<>();
        Map<Integer, Deque<MidiEvent>> held = new HashMap<>();
        for (int i = 0; i < track.size(); i++) {
            MidiEvent event = track.get(i);
            if (event.getMessage() instanceof ShortMessage message
                    && (message.getCommand() == ShortMessage.NOTE_ON
                            || message.getCommand() == ShortMessage.NOTE_OFF)) {
                Deque<MidiEvent> starts =
                        held.computeIfAbsent(message.getChannel() << 8 | message.getData1(), key -> new ArrayDeque<>());
                if (message.getCommand() == ShortMessage.NOTE_ON && message.getData2() > 0) {
                    starts.add(event);
                } else if (!starts.isEmpty()) {
                    add(starts.remove(), event.getTick(), tempo, byChannel);
                }
            }
        }
        held.values().forEach(starts -> starts.forEach(start -> add(start, track.ticks(), tempo, byChannel)));
        return byChannel.values().stream()
                .map(notes -> notes.stream()
                        .sorted(Comparator.comparingDouble(Note::onsetSeconds).thenComparingInt(Note::key))
                        .toList())
                .toList();
    }

    private static void add(MidiEvent start, long endTick, TempoMap tempo, Map<Integer, List<Note>> byChannel) {
        var message = (ShortMessage) start.getMessage();
        double onset = tempo.secondsAt(start.getTick());
        byChannel
                .computeIfAbsent(message.getChannel(), channel -> new ArrayList<>())
                .add(new Note(onset, tempo.secondsAt(endTick) - onset, message.getData1(), message.getData2()));
    }
}
