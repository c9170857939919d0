package wavefive.testing;

import java.util.List;
import wavefive.recording.Recording;

/** A recording that has no file to close, and unless it says otherwise no breaks and no warnings. */
public interface StubRecording extends Recording {
    @Override
    default List<Long> breaks() {
        return List.of();
    }

    @Override
    default List<String> warnings() {
        return List.of();
    }

    @Override
    default void close() {}
}
