package wavefive.sound.codec;

import java.io.IOException;
import java.util.Optional;
import wavefive.io.InputException;

/** Tells the formats apart by their first bytes. */
public final class Formats {
    private Formats() {}

    public static boolean recognises(FileBytes file) throws IOException {
        return opener(file).isPresent();
    }

    public static Decoder open(FileBytes file) throws IOException {
        if (file.size() == 0) {
            throw new InputException(file.path(), "is empty. Copy it again from its source, or remove it.");
        }
        return opener(file)
                .orElseThrow(() -> file.unsupported("does not begin like a WAV, AIFF, FLAC, Ogg Vorbis or MP3 file"))
                .open();
    }

    private interface Opener {
        Decoder open() throws IOException;
    }

    private static Optional<Opener> opener(FileBytes file) throws IOException {
        if (file.text(0, 12).matches("(?s)(RIFF|RF64)....WAVE")) {
            return Optional.of(() -> WavDecoder.isCompanded(file)
                    ? new JavaSoundDecoder(file, "WAV in µ-law or A-law")
                    : new WavDecoder(file));
        }
        if (file.text(0, 12).matches("(?s)FORM....AIF[FC]|\\.snd\0.*")) {
            return Optional.of(() -> new JavaSoundDecoder(file, file.text(0, 4).equals("FORM") ? "AIFF" : "AU"));
        }
        long start = file.afterTags(0);
        return switch (file.text(start, 4)) {
            case "fLaC" -> Optional.of(() -> new FlacDecoder(file, start));
            case "OggS" -> Optional.of(() -> new VorbisDecoder(file, start));
            default -> Mp3Frame.findRun(file, start).map(first -> () -> new Mp3Decoder(file, first));
        };
    }
}
