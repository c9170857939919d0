package wavefive.stimulus.midi;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Patch;
import javax.sound.midi.Receiver;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Soundbank;
import javax.sound.midi.Synthesizer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import wavefive.io.InputException;

/** Plays notes with a SoundFont or DLS file, through the Java runtime's synthesiser and without a sound device. */
public record SoundBank(Path file) {
    /** The runtime's own bank differs from one machine to the next, and effects would smear the onsets. */
    private static final Map<String, Object> PLAIN =
            Map.of("load default soundbank", false, "reverb", false, "chorus", false, "auto gain control", false);

    private static final String NO_BANK = "is not a whole SoundFont 2 or DLS file. Name another, or copy it again.";

    /** The runtime would take any sound file for a bank of one instrument. */
    public static SoundBank open(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            if (!new String(in.readNBytes(12), StandardCharsets.ISO_8859_1).matches("(?s)RIFF....(sfbk|DLS )")) {
                throw new InputException(file, NO_BANK);
            }
            return new SoundBank(file);
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    /** @param program the General MIDI number, from 1 */
    public float[] render(int program, List<Note> notes, int frames, int rateHz) {
        var format = new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, rateHz, 32, 1, Float.BYTES, rateHz, true);
        try (Synthesizer synthesizer = MidiSystem.getSynthesizer();
                AudioInputStream stream = stream(synthesizer, format)) {
            Soundbank bank = MidiSystem.getSoundbank(file.toFile());
            var instrument = bank.getInstrument(new Patch(0, program - 1));
            if (instrument == null || !synthesizer.loadInstrument(instrument)) {
                throw new InputException(
                        file, "has no instrument with the program number " + program + ". Give another \"program\".");
            }
            Receiver receiver = synthesizer.getReceiver();
            receiver.send(new ShortMessage(ShortMessage.PROGRAM_CHANGE, program - 1, 0), -1);
            // Of two messages with one time the earlier sent acts first, so a repeated key is let go before it is
            // struck.
            for (Note note : notes) {
                long end = Math.max(micros(note.endSeconds()), micros(note.onsetSeconds()) + 1000);
                receiver.send(new ShortMessage(ShortMessage.NOTE_OFF, note.key(), 0), end);
            }
            for (Note note : notes) {
                receiver.send(
                        new ShortMessage(ShortMessage.NOTE_ON, note.key(), note.velocity()),
                        micros(note.onsetSeconds()));
            }
            float[] x = new float[frames];
            ByteBuffer.wrap(stream.readNBytes(Math.multiplyExact(frames, Float.BYTES)))
                    .asFloatBuffer()
                    .get(x);
            return x;
        } catch (InputException e) {
            throw e;
        } catch (InvalidMidiDataException | IOException | RuntimeException e) {
            // The runtime's readers meet a damaged bank with unchecked exceptions of many kinds.
            throw new InputException(file + ": " + NO_BANK, e);
        } catch (MidiUnavailableException e) {
            throw new InputException("This Java runtime has no synthesiser. Leave out \"soundBank\".", e);
        }
    }

    private static long micros(double seconds) {
        return Math.round(seconds * 1e6);
    }

    /** No public interface renders offline at a chosen rate. */
    private static AudioInputStream stream(Synthesizer synthesizer, AudioFormat format) {
        try {
            return (AudioInputStream) synthesizer
                    .getClass()
                    .getMethod("openStream", AudioFormat.class, Map.class)
                    .invoke(synthesizer, format, PLAIN);
        } catch (ReflectiveOperationException e) {
            throw new InputException(
                    "Java's synthesiser is closed to this program. Start WaveFive with its launcher, give Java"
                            + " --add-exports java.desktop/com.sun.media.sound=ALL-UNNAMED, or leave out \"soundBank\".",
                    e);
        }
    }
}
