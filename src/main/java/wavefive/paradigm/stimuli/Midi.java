package wavefive.paradigm.stimuli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.piece.Routing;
import wavefive.paradigm.schedule.StreamInMix;
import wavefive.paradigm.sources.FilePattern;
import wavefive.paradigm.sources.Material;
import wavefive.paradigm.sources.MaterialFolders;
import wavefive.paradigm.sources.Source;
import wavefive.stimulus.midi.Instrument;
import wavefive.stimulus.midi.SoundBank;
import wavefive.stimulus.midi.Vibrato;

@Kind("midi")
@Help("Voices of MIDI files, each played by an instrument and with a response of its own. Each file is one trial.")
public record Midi(
        @Help("Give .mid files or folders within the stimuli folder, with wildcards as for sound files.")
        @Size(min = 1, max = 1000)
        List<String> midi,

        @Help("Give the voices to be heard, each under a name.") @Size(min = 1, max = 16)
        Map<String, Voice> voices,

        @Help("A SoundFont 2 or DLS file within the stimuli folder. Left out, the built-in instruments play.") @Nullable
        String soundBank,

        @Help("Targets for the listener to detect.") @Nullable
        Vibrato vibratos,

        @Help("How much of each piece is played, from its start: 0.5 is the first half.")
        @Default("1")
        @Range(min = 0.01, max = 1)
        double share,

        @Help(TAGS_HELP) @Default("[]") @Size(max = 20) List<String> tags,

        @Help(EAR_HELP) @Default("both") Routing ear,

        @Help("The RMS level of one voice whose gainDb is 0. The sum is louder.")
        @Default("65")
        @Range(min = -20, max = 110)
        double levelDbSpl)
        implements Continuous {
    /** One line of a piece. */
    public record Voice(
            @Help("Give its place, from 1, among the file's tracks and channels that have notes.")
            @Range(min = 1, max = 1000)
            int voice,

            @Help("What plays it.") @Default("piano") Instrument instrument,

            @Help("A General MIDI number from the sound bank, in place of the instrument.")
            @Range(min = 1, max = 128)
            @Nullable
            Integer program,

            @Help("-12 is an octave lower.") @Default("0") @Range(min = -48, max = 48)
            int transposeSemitones,

            @Help(GAIN_HELP) @Default("0") @Range(min = -80, max = 40)
            double gainDb,

            @Help(EAR_HELP) @Default("both") Routing ear) {}

    public Midi {
        midi.forEach(FilePattern::new);
        Continuous.requireStreamNames(voices.keySet());
        voices.forEach((name, voice) -> Continuous.requireHeard(name, voice.ear(), ear));
        if (soundBank != null) {
            List.of(soundBank).forEach(FilePattern::new);
        } else if (voices.values().stream().anyMatch(voice -> voice.program() != null)) {
            throw new IllegalArgumentException(
                    "\"program\" needs a \"soundBank\". Name one, or give an \"instrument\".");
        }
    }

    @Override
    public List<String> streams() {
        return voices.size() > 1 ? List.copyOf(voices.keySet()) : List.of();
    }

    @Override
    public Optional<StreamInMix> placingOf(@Nullable String stream, Map<String, Stimulus> stimuli) {
        Voice voice = stream == null ? voices.values().iterator().next() : Objects.requireNonNull(voices.get(stream));
        return Optional.of(new StreamInMix(
                voice.gainDb(), levelKind(), voice.ear().then(ear).side()));
    }

    @Override
    public Material material(String name, MaterialFolders materialFolders) {
        SoundBank bank = soundBank == null ? null : bank(soundBank, materialFolders.stimuliDir());
        String settings = Hashes.of(
                voices,
                String.valueOf(vibratos),
                share,
                bank == null ? "" : materialFolders.cache().hashOf(bank.file()));
        List<Path> files = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (String pattern : midi) {
            List<Path> found = new FilePattern(pattern)
                    .find(materialFolders.stimuliDir()).stream()
                            .filter(file ->
                                    file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.midi?"))
                            .toList();
            if (found.isEmpty()) {
                notes.add("No MIDI file (.mid) matches \"" + pattern + "\".");
            }
            files.addAll(found);
        }
        List<Source> pieces = files.stream()
                .distinct()
                .<Source>map(file -> new MidiSource(file, this, bank, settings))
                .toList();
        return new Material(String.join(", ", midi), pieces, notes);
    }

    private static SoundBank bank(String pattern, Path stimuliDir) {
        List<Path> found = new FilePattern(pattern).find(stimuliDir);
        if (found.size() != 1) {
            throw new InputException(
                    stimuliDir,
                    "has " + Text.count(found.size(), "file") + " for the sound bank \"" + pattern
                            + "\". Name one SoundFont 2 or DLS file in this folder.");
        }
        return SoundBank.open(found.get(0));
    }
}
