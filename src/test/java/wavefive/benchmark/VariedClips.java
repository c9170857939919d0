package wavefive.benchmark;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.sound.WavWriter;

/** Fills the stimuli folder of a study with the reference clips, each time at another speed and from another start. */
final class VariedClips {
    private static final int RATE_HZ = 44_100;
    private static final String MALE = "speech_male_greenman.flac";
    private static final String FEMALE = "speech_female_lj.wav";
    private static final List<String> SPEECH = List.of(MALE, FEMALE, "speech_female_sonnet.mp3");
    private static final List<String> MUSIC = List.of(
            "music_piano_goldrush.mp3",
            "music_classical_brahms.ogg",
            "music_rock_doomed.ogg",
            "music_jazz_vibeace_24bit.flac");
    private static final int CHAPTER_SECONDS = 700;
    /** That of the mean piece of Etard and others (2022). */
    private static final double PIECE_SECONDS = 96;

    private final Path clips;
    private final Path stimuli;
    private final Random random = new Random(1);

    VariedClips(Path clips, Path stimuli) {
        this.clips = clips;
        this.stimuli = stimuli;
    }

    void fill(String study) throws IOException, InvalidMidiDataException {
        switch (study) {
            case "music-speech" -> {
                List<String> genres = List.of("acoustic", "classical", "metal", "jazz", "hiphop", "pop");
                List<String> talks = List.of(
                        "chinese-audiobook", "english-audiobook", "interview", "lecture", "news", "presentation");
                for (int i = 0; i < genres.size(); i++) {
                    fill("music/" + genres.get(i), MUSIC.get(i % MUSIC.size()), 20, 25);
                    fill("speech/" + talks.get(i), SPEECH.get(i % SPEECH.size()), 20, 31);
                }
            }
            case "continuous-speech" -> {
                fill("speech/female-audiobook", FEMALE, 2, CHAPTER_SECONDS);
                fill("speech/male-audiobook", MALE, 2, CHAPTER_SECONDS);
            }
            case "peaky-speech" -> fill("speech/audiobook", MALE, 4, CHAPTER_SECONDS);
            case "multiband-peaky-speech" -> fill("speech/audiobook", MALE, 6, CHAPTER_SECONDS);
            case "passive-listening" -> {
                fill("passive/speech", MALE, 7, 152);
                fill("passive/rock", MUSIC.get(2), 7, 152);
                fill("passive/orchestral", MUSIC.get(1), 7, 152);
                fill("passive/vocals", FEMALE, 7, 152);
            }
            case "competing-instruments" -> pieces();
            default -> throw new IllegalArgumentException("There is no study " + study);
        }
    }

    private void fill(String folder, String clip, int files, int seconds) throws IOException {
        Sound sound = SoundFiles.read(clips.resolve(clip));
        for (int file = 1; file <= files; file++) {
            var filled = FloatBuffer.allocate(seconds * RATE_HZ);
            float[] varied = {};
            while (filled.hasRemaining()) {
                // A piece of music keeps its tempo.
                if (varied.length == 0 || SPEECH.contains(clip)) {
                    varied = new Resampler(
                                    sound.rateHz() + 100 * (int) (sound.rateHz() * random.nextDouble(-0.001, 0.001)),
                                    RATE_HZ,
                                    Resampler.SHARP)
                            .apply(sound.monoSamples());
                }
                int from = filled.position() == 0 ? random.nextInt(varied.length / 2) : 0;
                filled.put(varied, from, Math.min(varied.length - from, filled.remaining()));
            }
            WavWriter.write(
                    Files.createDirectories(stimuli.resolve(folder)).resolve(file + ".wav"),
                    Sound.mono(RATE_HZ, Signals.scaled(filled.array(), 0.5)));
        }
    }

    /** The shipped piece in six keys, each repeated to the published length, and as it is for the training. */
    private void pieces() throws IOException, InvalidMidiDataException {
        Path shipped = Path.of("stimuli/midi/two-paths.mid");
        Path folder = Files.createDirectories(stimuli.resolve("midi"));
        Files.copy(shipped, stimuli.resolve("training.mid"));
        Sequence piece = MidiSystem.getSequence(shipped.toFile());
        long ticks = (long) (piece.getTickLength() * PIECE_SECONDS * 1e6 / piece.getMicrosecondLength());
        for (int semitones = -3; semitones < 3; semitones++) {
            var varied = new Sequence(piece.getDivisionType(), piece.getResolution());
            for (Track voice : piece.getTracks()) {
                Track copy = varied.createTrack();
                for (long start = 0; start < ticks; start += piece.getTickLength()) {
                    for (int i = 0; i < voice.size() - 1 && start + voice.get(i).getTick() <= ticks; i++) {
                        MidiMessage message = voice.get(i).getMessage();
                        if (message instanceof ShortMessage note && note.getCommand() <= ShortMessage.NOTE_ON) {
                            message = new ShortMessage(note.getStatus(), note.getData1() + semitones, note.getData2());
                        }
                        copy.add(new MidiEvent(message, start + voice.get(i).getTick()));
                    }
                }
            }
            MidiSystem.write(
                    varied, 1, folder.resolve("key" + (semitones + 3) + ".mid").toFile());
        }
    }
}
