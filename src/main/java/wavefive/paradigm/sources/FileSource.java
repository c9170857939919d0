package wavefive.paradigm.sources;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import wavefive.io.Cache;
import wavefive.io.Hashes;
import wavefive.io.Progress;
import wavefive.paradigm.piece.Piece;
import wavefive.sound.SoundFiles;

/** A sound file, or some of its channels. */
public final class FileSource implements Source {
    private final Path file;
    private final ChannelChoice channels;
    private final Cache cache;
    private volatile @Nullable String contentKey;

    public FileSource(Path file, ChannelChoice channels, Cache cache) {
        this.channels = channels;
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
            key = channels instanceof ChannelChoice.Mix ? cache.hashOf(file) : Hashes.of(cache.hashOf(file), channels);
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
        return load(rateHz, Progress.Part.SILENT, note -> {});
    }

    @Override
    public Piece load(int rateHz, Progress.Part progress, Consumer<String> notes) {
        return new FileLoader(file, rateHz, notes).load(channels, progress);
    }
}
