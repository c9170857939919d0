package wavefive.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import wavefive.paradigm.schedule.Step;
import wavefive.session.Session;
import wavefive.session.journal.Presentation;

/**
 * Holds the journal of one take against a {@link SoundServer}'s capture, with one trial in memory at a time.
 *
 * @param exact completed trials whose every sample and trigger is in the capture
 * @param damaged trials that the capture lacks in that form, and that were rightly not counted
 * @param needlessReplays trials that were not counted although they are exact
 * @param lateStarts trials that the journal shows to have begun later than the planned gap allows
 * @param undetected what went wrong without the journal saying so
 */
public record CaptureAudit(int exact, int damaged, int needlessReplays, int lateStarts, List<String> undetected) {
    private static final int CHANNELS = SoundServer.CHANNELS;

    public static CaptureAudit of(Session session, Path capture) throws IOException {
        try (FileChannel file = FileChannel.open(capture)) {
            return of(session, file, onsets(file));
        }
    }

    private static CaptureAudit of(Session session, FileChannel file, List<Long> onsets) throws IOException {
        List<Step.Trial> planned = session.schedule().trials();
        List<String> undetected = new ArrayList<>();
        int exact = 0;
        int damaged = 0;
        int needless = 0;
        int late = 0;
        int nextOnset = 0;
        long plannedFrame = -1;
        // From a frame of the output to the same in the capture. Only a dropout may change it.
        Long shift = null;
        for (Presentation played : session.state().presentations()) {
            int[] expected = ExpectedStream.ofTrial(session, planned.get(played.trial() - 1), played.number());
            // A replay at the end waits for the verdict on its first playing.
            late += plannedFrame >= 0 && played.frame() != plannedFrame && played.number() == played.trial() ? 1 : 0;
            plannedFrame = played.frame() + expected.length / CHANNELS;
            int found = nextOnset;
            while (found < onsets.size() && !Arrays.equals(read(file, onsets.get(found), expected.length), expected)) {
                found++;
            }
            boolean whole = found < onsets.size();
            nextOnset = whole ? found + 1 : nextOnset;
            if (!played.isCompleted()) {
                needless += whole ? 1 : 0;
                damaged += whole ? 0 : 1;
                shift = null;
            } else if (!whole) {
                undetected.add("Trial " + played.trial() + " counts, but the capture does not have it whole");
            } else {
                exact++;
                long own = onsets.get(found) - played.frame();
                if (shift != null && own != shift) {
                    undetected.add("Trial " + played.trial() + " is " + (own - shift) + " frames late");
                }
                shift = own;
            }
        }
        return new CaptureAudit(exact, damaged, needless, late, undetected);
    }

    /** The frames at which the first channel rises to the onset code. */
    private static List<Long> onsets(FileChannel file) throws IOException {
        List<Long> onsets = new ArrayList<>();
        int before = 0;
        for (long frame = 0; frame * CHANNELS * Integer.BYTES < file.size(); frame += SoundServer.RATE_HZ) {
            int[] second = read(file, frame, SoundServer.RATE_HZ * CHANNELS);
            for (int i = 0; i < SoundServer.RATE_HZ; i++) {
                if (second[i * CHANNELS] == 1 && before != 1) {
                    onsets.add(frame + i);
                }
                before = second[i * CHANNELS];
            }
        }
        return onsets;
    }

    /** Silence past the end. Stray low bits go to the top, where they spoil the sample. */
    private static int[] read(FileChannel file, long frame, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        long start = frame * CHANNELS * Integer.BYTES;
        for (int got = 1; got > 0 && bytes.hasRemaining(); ) {
            got = file.read(bytes, start + bytes.position());
        }
        int[] samples = new int[count];
        for (int i = 0; i < count; i++) {
            int raw = bytes.getInt(i * Integer.BYTES);
            samples[i] = (raw >> 8) ^ (raw << 24);
        }
        return samples;
    }
}
