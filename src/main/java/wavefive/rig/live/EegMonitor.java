package wavefive.rig.live;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps what the writer of a recording tells it, for those who watch. */
public final class EegMonitor implements LiveEeg {
    private static final int KEPT_SECONDS = 10;
    /** Shortens the strip of a very wide and fast stream. */
    private static final int KEPT_VALUES = 8_000_000;

    private static final int KEPT_MARKS = 1000;
    private static final int MAX_FAULTS = 1000;

    private final List<Part> parts = new ArrayList<>();
    private final Deque<Mark> marks = new ArrayDeque<>();
    private float[][] ring = new float[0][];
    private volatile List<String> faults = List.of();
    private volatile List<Impedance> impedances = List.of();
    private volatile State state = State.DISCONNECTED;

    public synchronized void begin(Path header, double rateHz, List<String> channels) {
        parts.add(new Part(header, rateHz, List.copyOf(channels), 0));
        marks.clear();
        ring = new float[channels.size()]
                [(int) Math.min(KEPT_SECONDS * rateHz, KEPT_VALUES / (double) channels.size())];
    }

    /** Call it once the samples and their markers are in the files. */
    public synchronized void saved(float[][] microvolts) {
        Part part = parts.remove(parts.size() - 1);
        int count = microvolts[0].length;
        for (int c = 0; c < ring.length; c++) {
            for (int done = 0; done < count; ) {
                int at = (int) ((part.samples() + done) % ring[c].length);
                int run = Math.min(count - done, ring[c].length - at);
                System.arraycopy(microvolts[c], done, ring[c], at, run);
                done += run;
            }
        }
        parts.add(new Part(part.header(), part.rateHz(), part.channels(), part.samples() + count));
    }

    public synchronized void mark(Mark mark) {
        marks.add(mark);
        if (marks.size() > KEPT_MARKS) {
            marks.remove();
        }
    }

    public synchronized void fault(String text) {
        if (faults.size() <= MAX_FAULTS) {
            var longer = new ArrayList<>(faults);
            longer.add(faults.size() < MAX_FAULTS ? text : "Further faults of the EEG stream are not listed.");
            faults = List.copyOf(longer);
        }
    }

    public void setState(State state) {
        this.state = state;
    }

    public void setImpedances(List<Impedance> impedances) {
        this.impedances = List.copyOf(impedances);
    }

    @Override
    public State state() {
        return state;
    }

    @Override
    public synchronized List<Part> parts() {
        return List.copyOf(parts);
    }

    @Override
    public synchronized @Nullable Strip recent(double seconds) {
        if (parts.isEmpty()) {
            return null;
        }
        Part part = parts.get(parts.size() - 1);
        int count = (int) Math.min(Math.round(seconds * part.rateHz()), Math.min(part.samples(), ring[0].length));
        long first = part.samples() - count;
        int at = (int) (first % ring[0].length);
        int run = Math.min(count, ring[0].length - at);
        List<float[]> channels = new ArrayList<>();
        for (float[] kept : ring) {
            float[] samples = new float[count];
            System.arraycopy(kept, at, samples, 0, run);
            System.arraycopy(kept, 0, samples, run, count - run);
            channels.add(samples);
        }
        return new Strip(part.rateHz(), part.channels(), first, channels);
    }

    @Override
    public synchronized List<Mark> recentMarks() {
        return List.copyOf(marks);
    }

    @Override
    public List<Impedance> impedances() {
        return impedances;
    }

    @Override
    public List<String> faults() {
        return faults;
    }
}
