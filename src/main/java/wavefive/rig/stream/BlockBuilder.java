package wavefive.rig.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import wavefive.io.Text;

/** Gathers single samples into blocks, and turns their trigger channel into markers. */
public final class BlockBuilder {
    private static final int BLOCKS_PER_SECOND = 50;

    private final Message.Start layout;
    private final TriggerChannel triggers;
    private final float[][] microvolts;
    private final List<Message.Annotation> markers = new ArrayList<>();
    private int points;

    public BlockBuilder(Message.Start layout) {
        this.layout = layout;
        triggers = new TriggerChannel(layout.rateHz());
        microvolts = new float[layout.channels().size()][(int) Math.ceil(layout.rateHz() / BLOCKS_PER_SECOND)];
    }

    /** @param sample the microvolts of each channel */
    public void add(float[] sample, int triggerValue) {
        int code = triggers.next(triggerValue);
        if (code != 0) {
            markers.add(new Message.Annotation(points, "Stimulus", Text.format("S%3d", code)));
        }
        for (int c = 0; c < microvolts.length; c++) {
            microvolts[c][points] = sample[c];
        }
        points++;
    }

    public boolean isEmpty() {
        return points == 0;
    }

    public boolean isFull() {
        return points == microvolts[0].length;
    }

    /** Gives what was added, and begins the next block. */
    public Message.Data take() {
        var data = new Message.Data(
                layout,
                Arrays.stream(microvolts)
                        .map(channel -> Arrays.copyOf(channel, points))
                        .toArray(float[][]::new),
                List.copyOf(markers),
                null);
        markers.clear();
        points = 0;
        return data;
    }
}
