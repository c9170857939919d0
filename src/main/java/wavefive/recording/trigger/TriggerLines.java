package wavefive.recording.trigger;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.recording.Marker;
import wavefive.recording.TriggerDecoding;

/** Finds the events in a channel whose bits are the levels of trigger lines, such as BioSemi's Status. */
public final class TriggerLines {
    /** The bits above these tell the amplifier's state. */
    private static final int LINES = 16;
    /** Over five hours of fifty pulses a second. */
    private static final int MAX_CHANGES = 2_000_000;

    private record Change(long sample, int levels) {}

    private final Path file;
    private final int mask;
    private final List<Change> changes = new ArrayList<>();
    private long samples;
    private int levels = -1;

    public TriggerLines(Path file, TriggerDecoding decoding) {
        this.file = file;
        this.mask = decoding.mask() & ((1 << LINES) - 1);
    }

    /** Takes the channel's next stored numbers, unscaled. */
    public void add(int[] stored) {
        for (int value : stored) {
            if ((value & mask) != levels) {
                levels = value & mask;
                changes.add(new Change(samples, levels));
            }
            samples++;
        }
        if (changes.size() > MAX_CHANGES) {
            throw new InputException(
                    file,
                    "its trigger lines change over " + MAX_CHANGES
                            + " times, so one is probably loose. Leave it out with --trigger-mask.");
        }
    }

    /** One for each time that lines leave their resting level. A code that is present at sample 0 has no onset. */
    public List<Marker> markers(double rateHz, List<String> warnings) {
        int idle = 0;
        for (int line = 0; line < LINES; line++) {
            idle |= restsHigh(1 << line) ? 1 << line : 0;
        }
        List<Marker> markers = new ArrayList<>();
        int brief = 0;
        int overlapping = 0;
        int inverted = 0;
        int next = 1;
        while (next < changes.size()) {
            int before = changes.get(next - 1).levels ^ idle;
            Change first = changes.get(next);
            Change settled = settles(next) ? changes.get(++next) : first;
            next++;
            int after = settled.levels ^ idle;
            int risen = after & ~before;
            if (risen == 0) {
                continue;
            }
            // Lines that stay on belong to an earlier code, unless this one visibly replaces it.
            int code = (before & ~after) == 0 ? risen : after;
            long onset = ((first.levels ^ idle) & risen) != 0 ? first.sample : settled.sample;
            markers.add(new Marker(onset, code, "Status " + settled.levels, true));
            overlapping += (before & after) != 0 ? 1 : 0;
            inverted |= risen & idle;
            boolean ends = next < changes.size() && ((changes.get(next).levels ^ idle) & risen) == 0;
            brief += ends && changes.get(next).sample == onset + 1 ? 1 : 0;
        }
        if (inverted != 0) {
            warnings.add(file + ": the trigger lines of code " + inverted + " rest high, so their falls were taken"
                    + " as onsets. If they rest low, every event is at the wrong edge: check the wiring.");
        }
        if (overlapping > 0) {
            warnings.add(file + ": " + Text.count(overlapping, "trigger") + " began while another line was still on."
                    + " If that line is a button's, leave it out with --trigger-mask; otherwise shorten the pulses.");
        }
        if (brief > 0) {
            warnings.add(Text.format(
                    "%s: %s lasted only one sample, so others may have been missed. At %s Hz, send pulses of at"
                            + " least %.1f ms.",
                    file, Text.count(brief, "trigger pulse"), Text.number(rateHz), 2000 / rateHz));
        }
        return markers;
    }

    /** Whether the next sample moves only other lines, as when one edge reaches them either side of a sample. */
    private boolean settles(int index) {
        if (index + 1 == changes.size()) {
            return false;
        }
        Change change = changes.get(index);
        Change later = changes.get(index + 1);
        return later.sample == change.sample + 1
                && ((changes.get(index - 1).levels ^ change.levels) & (change.levels ^ later.levels)) == 0;
    }

    /**
     * Judged from the line's first change onwards, since a port may be high until the player opens it. The level at
     * sample 0 decides where neither level clearly prevails.
     */
    private boolean restsHigh(int line) {
        boolean startsHigh = (changes.get(0).levels & line) != 0;
        long high = 0;
        long judged = 0;
        for (int i = 1; i < changes.size(); i++) {
            boolean isHigh = (changes.get(i).levels & line) != 0;
            if (judged > 0 || isHigh != startsHigh) {
                long length = (i + 1 < changes.size() ? changes.get(i + 1).sample : samples) - changes.get(i).sample;
                judged += length;
                high += isHigh ? length : 0;
            }
        }
        return judged == 0 ? startsHigh : high > (startsHigh ? 0.25 : 0.75) * judged;
    }
}
