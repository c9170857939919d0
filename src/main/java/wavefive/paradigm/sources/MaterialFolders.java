package wavefive.paradigm.sources;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import wavefive.io.Cache;
import wavefive.io.InputException;
import wavefive.sound.ReferenceLevels;
import wavefive.sound.SoundFiles;

/**
 * Where stimuli find their material.
 *
 * @param trialsOf the finished trials of each stimulus that another is made of
 * @param references those of the rig's earphones; asking throws an {@link InputException} if it has none
 */
public record MaterialFolders(
        Path stimuliDir, Cache cache, Function<String, List<Source>> trialsOf, Supplier<ReferenceLevels> references) {
    /** The sound files that match, mixed to one channel. */
    public List<Source> sounds(String pattern) {
        var files = new FilePattern(pattern);
        List<Source> found = files.find(stimuliDir).stream()
                .filter(SoundFiles::isSoundFile)
                .<Source>map(file -> new FileSource(file, ChannelChoice.of("mix"), cache))
                .toList();
        if (found.isEmpty()) {
            throw new InputException(
                    stimuliDir,
                    "has no sound file that matches \"" + pattern + "\". "
                            + files.nearest(stimuliDir)
                                    .map(meant -> "Did you mean \"" + meant + "\"?")
                                    .orElse("Add it, or name another folder with --stimuli."));
        }
        return found;
    }
}
