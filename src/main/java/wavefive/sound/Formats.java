package wavefive.sound;

import java.io.IOException;
import wavefive.io.InputException;

/** Tells the formats apart by their first bytes. */
final class Formats {
    private Formats() {}

    static boolean recognises(FileBytes file) throws IOException {
        return file.text(0, 12).matches("(?s)(RIFF|RF64)....WAVE");
    }

    static Decoder open(FileBytes file) throws IOException {
        if (file.size() == 0) {
            throw new InputException(file.path(), "is empty. Copy it again from its source, or remove it.");
        }
        if (recognises(file)) {
            return new WavDecoder(file);
        }
        throw file.unsupported("is not a WAV file");
    }
}
