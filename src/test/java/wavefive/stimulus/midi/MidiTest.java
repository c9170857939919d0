package wavefive.stimulus.midi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import wavefive.dsp.Fft;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.stimulus.SteadySounds;
import wavefive.testing.Needs;

class MidiTest {
    private static final int RATE_HZ = 48_000;
    private static final Path PIECE = Path.of("stimuli/midi/two-paths.mid");
    private static final Path BANK = Path.of("/usr/share/sounds/sf2/TimGM6mb.sf2");
    private static final List<Note> CONCERT_A = List.of(new Note(0.25, 0.5, 69, 90));
    private static final Vibrato PUBLISHED = new Vibrato(10, 8, 0.03, 1);

    @TempDir
    Path folder;

    private static int pitchHz(float[] x) {
        double[] spectrum = new Fft(RATE_HZ).forward(Signals.toDoubles(x));
        return IntStream.range(300, 600)
                .reduce((a, b) -> Math.hypot(spectrum[2 * a], spectrum[2 * a + 1])
                                > Math.hypot(spectrum[2 * b], spectrum[2 * b + 1])
                        ? a
                        : b)
                .orElseThrow();
    }

    private static int firstSound(float[] x) {
        return IntStream.range(0, x.length).filter(i -> x[i] != 0).findFirst().orElseThrow();
    }

    @Test
    void tempoChangesCountAndEachChannelIsAVoice() throws IOException, InvalidMidiDataException {
        var sequence = new Sequence(Sequence.PPQ, 100);
        Track track = sequence.createTrack();
        track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_ON, 3, 60, 80), 100));
        track.add(new MidiEvent(new MetaMessage(0x51, new byte[] {0x0F, 0x42, 0x40}, 3), 200));
        track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_ON, 3, 60, 0), 300));
        track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_ON, 1, 50, 70), 300));
        track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_OFF, 1, 50, 0), 350));
        Path file = folder.resolve("one-track.mid");
        MidiSystem.write(sequence, 0, file.toFile());
        assertThat(Score.read(file).voices())
                .containsExactly(List.of(new Note(2, 0.5, 50, 70)), List.of(new Note(0.5, 1.5, 60, 80)));
    }

    @Test
    void aFileCutShortAnywhereIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(PIECE);
        Path file = folder.resolve("cut.mid");
        for (int length = 0; length < whole.length; length += length < 60 ? 1 : 37) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> Score.read(file), "%d bytes", length)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("cut.mid");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBuiltInNoteIsInTuneAndOnTime(Instrument instrument) {
        float[] x = instrument.render(CONCERT_A, RATE_HZ, RATE_HZ);
        assertThat(pitchHz(x)).isEqualTo(440);
        // Its first sample is the zero of a sine.
        assertThat(firstSound(x)).isEqualTo(RATE_HZ / 4 + 1);
        assertThat(x[RATE_HZ - 1]).isZero();
    }

    @Test
    void aSoundBankPlaysInTuneOnTimeAndAlikeEachTime() {
        Needs.that(Files.exists(BANK), "the package timgm6mb-soundfont");
        var bank = SoundBank.open(BANK);
        float[] x = bank.render(Instrument.GUITAR.program(), CONCERT_A, RATE_HZ, RATE_HZ);
        assertThat(pitchHz(x)).isBetween(438, 442);
        assertThat(firstSound(x) - RATE_HZ / 4).isBetween(0, RATE_HZ / 100);
        assertThat(bank.render(25, CONCERT_A, RATE_HZ, RATE_HZ)).isEqualTo(x);
        assertThat(bank.render(1, CONCERT_A, RATE_HZ, RATE_HZ)).isNotEqualTo(x);
        assertThatThrownBy(() -> SoundBank.open(PIECE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("SoundFont");
    }

    @Test
    void vibratoSwingsThreeHundredHertzByNineAndLeavesTheRestAlone() {
        float[] x = SteadySounds.tone(300, RATE_HZ, RATE_HZ);
        float[] y = PUBLISHED.apply(x, List.of(new Note(0.25, 0.55, 62, 80)), RATE_HZ);
        assertThat(Arrays.copyOf(y, 12_000)).isEqualTo(Arrays.copyOf(x, 12_000));
        assertThat(Arrays.copyOfRange(y, 36_000, RATE_HZ)).isEqualTo(Arrays.copyOfRange(x, 36_000, RATE_HZ));
        double[] crossings = IntStream.range(1, RATE_HZ)
                .filter(i -> y[i - 1] < 0 && y[i] >= 0)
                .mapToDouble(i -> i - (double) y[i] / (y[i] - y[i - 1]))
                .toArray();
        var hz = IntStream.range(1, crossings.length)
                .mapToDouble(i -> RATE_HZ / (crossings[i] - crossings[i - 1]))
                .summaryStatistics();
        assertThat(hz.getMin()).isCloseTo(291, within(0.1));
        assertThat(hz.getMax()).isCloseTo(309, within(0.1));
    }

    @Test
    void targetsAreLongNotesASecondApartWhicheverVoiceTheyAreIn() {
        Score score = Score.read(PIECE);
        for (int seed = 0; seed < 20; seed++) {
            List<Double> onsets = new ArrayList<>();
            assertThat(PUBLISHED.choose(score.voices(), score.seconds(), seed))
                    .hasSize(2)
                    .allSatisfy(notes -> {
                        assertThat(notes).hasSize(10).allMatch(note -> note.seconds() >= 0.25);
                        notes.forEach(note -> onsets.add(note.onsetSeconds()));
                    });
            Collections.sort(onsets);
            assertThat(IntStream.range(1, 20).mapToObj(i -> onsets.get(i) - onsets.get(i - 1)))
                    .allMatch(gap -> gap >= 1);
        }
        assertThatThrownBy(() -> new Vibrato(30, 8, 0.03, 1).choose(score.voices(), score.seconds(), 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("30 vibratos");
    }
}
