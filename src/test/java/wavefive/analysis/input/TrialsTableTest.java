package wavefive.analysis.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.io.Cache;
import wavefive.io.InputException;
import wavefive.regressor.PulseFile;
import wavefive.regressor.RegressorInput;
import wavefive.regressor.RegressorKind;
import wavefive.session.IdentityCode;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;

class TrialsTableTest {
    @TempDir
    Path folder;

    private Path stimuli;
    private List<IdField> idFields = List.of();
    private List<RegressorKind> regressors = List.of(RegressorKind.ANM);

    @BeforeEach
    void makeSounds() throws IOException {
        Files.createDirectory(folder.resolve("sounds"));
        WavWriter.write(folder.resolve("sounds/a.wav"), Sound.mono(8000, new float[4000]));
        Files.writeString(folder.resolve("even.txt"), "0\n0.0333\n0.0667\n0.1\n");
        Files.writeString(folder.resolve("uneven.txt"), "0\n0.03\n0.07\n0.1\n");
    }

    private List<PlayedTrial> read(String text, String charset) throws IOException {
        return read(Files.writeString(folder.resolve("trials.csv"), text, Charset.forName(charset)))
                .trials();
    }

    private TrialsTable.Reading read(Path file) {
        return TrialsTable.read(
                file, new TrialsTable.Options(70, stimuli, idFields, regressors, new Cache(folder.resolve("cache"))));
    }

    @Test
    void spreadsheetFormsGiveTheTrialsOfACleanTable() throws IOException {
        var input = new RegressorInput(folder.resolve("sounds/a.wav"), 70, null);
        var expected = List.of(PlayedTrial.of(1, 0.5, new PlayedTrial.Stream("café", input, 1, false)));
        assertThat(read("stimulus,condition\nsounds/a.wav,café\n", "UTF-8")).isEqualTo(expected);
        assertThat(read("Day 1;;\r\nCONDITION;Stimulus;Pulses\r\n;;\r\ncafé;sounds\\a.wav;\r\n", "windows-1252"))
                .isEqualTo(expected);
        assertThat(read("Trial_Type\tstim_file\n\ncafé\tsounds/a.wav\n", "UTF-16"))
                .isEqualTo(expected);
    }

    @Test
    void noBreakSpaceMakesNoSecondCondition() throws IOException {
        assertThat(read("stimulus,condition\nsounds/a.wav,soft\u00A0click\nsounds/a.wav,soft  click", "UTF-8"))
                .extracting(trial -> trial.streams().get(0).condition())
                .containsExactly("soft click", "soft click");
    }

    @Test
    void evenlySpacedPulsesArePeriodic() throws IOException {
        assertThat(read("stimulus,condition,pulses\nsounds/a.wav,a,even.txt\nsounds/a.wav,b,uneven.txt", "UTF-8"))
                .extracting(trial -> trial.streams().get(0).periodic())
                .containsExactly(true, false);
    }

    @Test
    void bidsEventsGiveTimesAndIdentitiesOfTheSoundsInTheDataSet() throws IOException {
        Files.move(folder.resolve("sounds"), folder.resolve("stimuli"));
        idFields = List.of(IdField.parse("value:2"), IdField.parse("number_trial:3"));
        TrialsTable.Reading reading = read(Files.writeString(
                Files.createDirectories(folder.resolve("sub-01/eeg")).resolve("events.tsv"), """
                onset,sample,trial_type,value,number_trial,stim_file
                0,0,n/a,n/a,n/a,n/a
                1.5,15000,talk,1,6,a.wav
                2,20000,face,3,0,face.png
                2.5,n/a,talk,2,1,a_regress.hdf5
                """));
        assertThat(reading.trials())
                .extracting(PlayedTrial::listed)
                .containsExactly(new PlayedTrial.Listed(15000.0, 1.5), new PlayedTrial.Listed(null, 2.5));
        assertThat(reading.trials().get(0).identityBits()).containsExactly(false, true, true, true, false);
        assertThat(reading.notes()).containsExactly("Passed over 2 rows without a sound.");
        assertThatThrownBy(() -> read("stimulus,condition,value,number_trial\na.wav,a,4,0", "UTF-8"))
                .hasMessageContaining("from 0 to 3");
    }

    @Test
    void levelsOfOneConditionAreKeptApart() throws IOException {
        stimuli = folder.resolve("sounds");
        assertThat(read("stimulus;condition;Level\na.wav;a;42,5\na.wav;a;n/a\na.wav;b;50", "UTF-8"))
                .extracting(trial -> trial.streams().get(0).condition() + "@"
                        + trial.streams().get(0).input().levelDb())
                .containsExactly("a 42.5 dB@42.5", "a 70 dB@70.0", "b@50.0");
    }

    @Test
    void aSessionsOwnEventsAreOnThePlayersClock() throws IOException {
        List<PlayedTrial> trials = read("""
                onset,duration,trial,trial_type,stim_file,status,reason,polarity,level_db,presentation,take,frame
                1.000000,0.500000,3,a,sounds/a.wav,dropout,the sound stalled,1,60,6,1,8000
                2.000000,0.500000,3,a,sounds/a.wav,completed,n/a,-1,60,7,1,16000
                """, "UTF-8");
        assertThat(trials).extracting(PlayedTrial::unusableBecause).containsExactly("the sound stalled", null);
        PlayedTrial repeat = trials.get(1);
        assertThat(repeat.number()).isEqualTo(3);
        assertThat(repeat.listed()).isNull();
        assertThat(repeat.onset()).isEqualTo(new PlayedTrial.Onset(1, 2));
        assertThat(repeat.streams().get(0).polarity()).isEqualTo(-1);
        assertThat(repeat.identityBits()).hasSize(IdentityCode.BITS);
        assertThat(repeat.identityBits().stream()
                        .mapToLong(bit -> bit ? 1 : 0)
                        .reduce(0, (high, low) -> 2 * high + low))
                .isEqualTo(new IdentityCode(0).bitsOf(7));
    }

    @Test
    void clicksAreFoundInTheWaveformAndAToneIsNotTakenForThem() throws IOException {
        float[] clicks = new float[48_000];
        float[] tone = new float[48_000];
        for (int i = 0; i < tone.length; i++) {
            tone[i] = (float) Math.sin(2 * Math.PI * i / 48);
        }
        for (int k = 0; k < 5; k++) {
            clicks[k] = 0.1f;
            clicks[1200 + k] = -0.1f;
            clicks[30_000 + k] = 0.1f;
            clicks[30_012 + k] = 0.1f;
        }
        WavWriter.write(folder.resolve("clicks.wav"), Sound.mono(48_000, clicks));
        WavWriter.write(folder.resolve("tone.wav"), Sound.mono(48_000, tone));
        Path table = Files.writeString(folder.resolve("t.csv"), "stimulus,condition\nclicks.wav,a\ntone.wav,b");
        TrialsTable.Reading reading = read(table);
        assertThat(PulseFile.read(
                        reading.trials().get(0).streams().get(0).input().pulses()))
                .containsExactly(0, 0.025, 0.625, 0.62525);
        assertThat(reading.trials().get(1).streams().get(0).input().pulses()).isNull();
        assertThat(reading.notes()).singleElement().asString().contains("1 sound for click trains");
        regressors = List.of(RegressorKind.PULSES);
        assertThatThrownBy(() -> read(table)).hasMessageContaining("tone.wav: is no click train");
    }

    @Test
    void everyMissingFileIsNamed() {
        assertThatThrownBy(() -> read("stimulus,condition,pulses\nb.wav,a,\nb.wav,a,\nc.wav,a,c.txt", "UTF-8"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("3 files", "row 2: " + folder.resolve("b.wav"), "c.wav", "c.txt");
    }

    @Test
    void rowWithoutASoundIsRefusedSinceSkippingItWouldShiftTheRest() {
        assertThatThrownBy(() -> read("stimulus,condition\n,a\nsounds/a.wav,a", "UTF-8"))
                .hasMessageContaining("row 2, column \"stimulus\"");
        assertThatThrownBy(() -> read("stimulus,condition\n", "UTF-8")).hasMessageContaining("no trials");
    }
}
