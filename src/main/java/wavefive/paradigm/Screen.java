package wavefive.paradigm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Size;
import wavefive.paradigm.sources.FilePattern;

/** The {@code screen} section of a paradigm: a picture, and every text that WaveFive itself shows the listener. */
public record Screen(
        @Help("A PNG, JPEG, GIF or BMP file within the stimuli folder, shown in place of the fixation cross.")
        @Size(min = 1, max = 1000)
        @Nullable
        String picture,

        @Help("The button under a text.") @Default("\"Continue\"") @Size(min = 1, max = 200)
        String continueText,

        @Help("What stands while the run is paused.") @Default("\"A short pause.\"") @Size(min = 1, max = 200)
        String pauseText,

        @Help("The reminder before a trial that is played again. {attend} stands for the stream.")
        @Default("\"Listen to: {attend}\"")
        @Size(min = 1, max = 200)
        String listenText,

        @Help("The key that is named under a single button.") @Default("\"Space\"") @Size(min = 1, max = 200)
        String spaceKeyText,

        @Help("The key that is named under a choice. {number} stands for its number.")
        @Default("\"Key {number}\"")
        @Size(min = 1, max = 200)
        String numberKeyText,

        @Help("In a terminal: the key that goes on.") @Default("\"Enter\"") @Size(min = 1, max = 200)
        String enterKeyText,

        @Help("In a terminal: how to answer a target.") @Default("\"Enter at each target\"") @Size(min = 1, max = 200)
        String pressText,

        @Help("In a terminal: what follows a wrong key. {number} stands for the last choice.")
        @Default("\"Type a number from 1 to {number}.\"")
        @Size(min = 1, max = 200)
        String retryText) {
    private static final long MAX_PIXELS = 40_000_000;

    public Screen {
        Stream.ofNullable(picture).forEach(FilePattern::new);
    }

    /**
     * Null without a picture.
     *
     * @throws InputException unless it is one that can be shown
     */
    public @Nullable Path findPicture(Path stimuliDir) {
        if (picture == null) {
            return null;
        }
        List<Path> found = new FilePattern(picture).find(stimuliDir);
        if (found.size() != 1) {
            throw new InputException(
                    stimuliDir,
                    "has " + (found.isEmpty() ? "no" : "more than one") + " picture \"" + picture
                            + "\". Correct \"picture\" in \"screen\".");
        }
        Path file = found.get(0);
        try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
            Iterator<ImageReader> readers = in == null ? Collections.emptyIterator() : ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new InputException(file, "is not a picture that can be shown. Save it as PNG or JPEG.");
            }
            ImageReader reader = readers.next();
            reader.setInput(in);
            if ((long) reader.getWidth(0) * reader.getHeight(0) > MAX_PIXELS) {
                throw new InputException(file, "has over 40 million pixels. Save it at the size of the screen.");
            }
            reader.read(0);
            return file;
        } catch (IOException e) {
            throw new InputException(file + ": is a damaged picture. Save it again as PNG or JPEG.", e);
        }
    }
}
