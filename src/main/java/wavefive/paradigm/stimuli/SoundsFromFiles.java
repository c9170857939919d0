package wavefive.paradigm.stimuli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.MayBeNumber;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.piece.Routing;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.sources.ChannelChoice;
import wavefive.paradigm.sources.FilePattern;
import wavefive.paradigm.sources.FileSource;
import wavefive.paradigm.sources.Material;
import wavefive.paradigm.sources.MaterialFolders;
import wavefive.paradigm.sources.Source;
import wavefive.paradigm.steps.Cut;
import wavefive.paradigm.steps.HighPassFilter;
import wavefive.paradigm.steps.MatchSpectrum;
import wavefive.paradigm.steps.PolarityInGaps;
import wavefive.paradigm.steps.StimulusStep;
import wavefive.sound.SoundFiles;

@Kind("files")
@Help("Recordings: WAV, AIFF, FLAC, Ogg Vorbis or MP3, at any rate. Each file is one trial unless a step cuts it.")
public record SoundsFromFiles(
        @Help(
                "Give files or folders within the stimuli folder. * stands for any text, ? for one character, ** for any depth of folders.")
        @Size(min = 1, max = 1000)
        List<String> files,

        @Help(TAGS_HELP) @Default("[]") @Size(max = 20) List<String> tags,

        @Help(EAR_HELP) @Default("both") Routing ear,

        @Help("The RMS level at the ear.") @Default("65") @Range(min = -20, max = 110)
        double levelDbSpl,

        @Help("What is done to each file, in order.") @Default("[]") @Size(max = 20)
        List<StimulusStep> steps,

        @Help(
                "mix: the mean of each file's channels. stereo: left and right as they are, at one gain. A number: that channel alone.")
        @Default("\"mix\"")
        @MayBeNumber
        String channels)
        implements Stimulus {
    private static final List<String> UNREAD_ENDINGS = List.of(".m4a", ".m4b", ".mp4", ".aac", ".opus", ".wma");

    public SoundsFromFiles {
        files.forEach(FilePattern::new);
        if (ChannelChoice.of(channels) instanceof ChannelChoice.Stereo) {
            if (ear != Routing.BOTH) {
                throw new IllegalArgumentException(
                        "A stereo sound needs both ears. Remove \"ear\", or give \"channels\" a channel's number.");
            }
            if (!steps.stream()
                    .allMatch(step ->
                            step instanceof Cut || step instanceof HighPassFilter || step instanceof PolarityInGaps)) {
                throw new IllegalArgumentException(
                        "Only cut, highPass and polarityInGaps keep the two ears in step. Remove the other steps, or mix the channels.");
            }
        }
        for (Class<?> once : List.of(Cut.class, MatchSpectrum.class)) {
            if (steps.stream().filter(once::isInstance).count() > 1) {
                throw new IllegalArgumentException(
                        "The steps may hold only one cut and one matchSpectrum. Remove the second.");
            }
        }
    }

    @Override
    public double levelDb() {
        return levelDbSpl;
    }

    @Override
    public LevelKind levelKind() {
        return LevelKind.SPL;
    }

    @Override
    public boolean hasPulses() {
        return steps.stream().anyMatch(StimulusStep::makesPulses);
    }

    @Override
    public Material material(String name, MaterialFolders materialFolders) {
        Set<Path> sounds = new LinkedHashSet<>();
        List<String> notes = new ArrayList<>();
        for (String pattern : files) {
            List<Path> matches = new FilePattern(pattern).find(materialFolders.stimuliDir());
            Optional<String> near = matches.isEmpty()
                    ? new FilePattern(pattern).nearest(materialFolders.stimuliDir())
                    : Optional.empty();
            if (matches.isEmpty() && (files.size() > 1 || near.isPresent())) {
                notes.add("No file matches \"" + pattern + "\"."
                        + near.map(meant -> " Did you mean \"" + meant + "\"?").orElse(""));
            }
            for (Path file : matches) {
                if (UNREAD_ENDINGS.stream().anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith)) {
                    notes.add(file + " is left out. Convert it to WAV, FLAC, Ogg Vorbis or MP3.");
                } else if (SoundFiles.isSoundFile(file)) {
                    sounds.add(file);
                }
            }
        }
        return new Material(
                String.join(", ", files),
                sounds.stream()
                        .<Source>map(file -> new FileSource(file, ChannelChoice.of(channels), materialFolders.cache()))
                        .toList(),
                notes);
    }
}
