package wavefive.simulation.listener;

import java.util.Arrays;

/** Lets one stream wait for another that trails it by a few samples. */
public final class SampleQueue {
    private float[] samples = new float[0];

    public void add(float[] more) {
        int size = samples.length;
        samples = Arrays.copyOf(samples, size + more.length);
        System.arraycopy(more, 0, samples, size, more.length);
    }

    public int size() {
        return samples.length;
    }

    public float[] take(int count) {
        float[] taken = Arrays.copyOf(samples, count);
        samples = Arrays.copyOfRange(samples, count, samples.length);
        return taken;
    }
}
