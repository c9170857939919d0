package wavefive.paradigm.sources;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.io.Cache;
import wavefive.io.Headway;
import wavefive.io.InputException;
import wavefive.paradigm.piece.Piece;
import wavefive.sound.SoundFiles;

/** A sound file, mixed to one channel. */
public final class FileSource implements Source {
    private final Path file;
    private final Cache cache;
    private volatile @Nullable String contentKey;

    public FileSource(Path file, Cache cache) {
        this.file = file;
        this.cache = cache;
    }

    @Override
    public String label() {
        return file.toString();
    }

    @Override
    public String contentKey() {
        String key = contentKey;
        if (key == null) {
            key = cache.hashOf(file);
            contentKey = key;
        }
        return key;
    }

    @Override
    public double seconds() {
        return SoundFiles.describe(file).seconds();
    }

    @Override
    public Piece load(int rateHz) {
        return load(rateHz, Headway.UNWATCHED);
    }

    @Override
    public Piece load(int rateHz, Headway headway) {
        float[] samples = SoundFiles.readMono(file, rateHz, headway).monoSamples();
        if (Signals.peak(samples) == 0) {
            throw new InputException(file, "is silent, or its channels cancel each other. Replace or remove it.");
        }
        return Piece.levelled(rateHz, samples, 0);
    }
}
