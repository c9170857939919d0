package wavefive.paradigm.prepare;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.Hashes;
import wavefive.paradigm.piece.Part;
import wavefive.paradigm.piece.Piece;
import wavefive.paradigm.sources.Source;
import wavefive.regressor.PulseFile;
import wavefive.sound.SoundFiles;

/** A finished trial, read back from the cache to go into a mix. */
record StoredTrial(String label, PreparedSource.Stored stored, double seconds, SoundCache shelf) implements Source {
    @Override
    public String contentKey() {
        return Hashes.of(stored.sound().key(), stored.sound().sha256());
    }

    @Override
    public Piece load(int rateHz) {
        List<Part> parts = stored.parts().stream().map(this::load).toList();
        return new Piece(SoundFiles.read(shelf.locate(stored.sound())), 0, parts);
    }

    private Part load(PreparedSource.StoredPart part) {
        return new Part(
                part.facet(),
                part.audio() == null ? null : SoundFiles.read(shelf.locate(part.audio())),
                part.pulses() == null ? null : new Part.Pulses(times(part.pulses()), part.periodic()),
                Arrays.stream(times(part.onsets())).boxed().toList(),
                part.targetSeconds(),
                part.zeroDb(),
                part.sweep() == null || part.sweeps() == null
                        ? null
                        : new Part.Sweeps(SoundFiles.read(shelf.locate(part.sweep())), part.sweeps()));
    }

    private double[] times(PreparedSource.@Nullable CacheEntry entry) {
        return entry == null || entry.bytes() == 0 ? new double[0] : PulseFile.read(shelf.locate(entry));
    }
}
