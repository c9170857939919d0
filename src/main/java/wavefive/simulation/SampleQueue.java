package wavefive.simulation;

import java.util.Arrays;

/** Lets one stream wait for another that trails it by a few samples. */
final class SampleQueue {
    private float[] samples = new float[0];

    void add(float[] more) {
        int size = samples.length;
        samples = Arrays.copyOf(samples, size + more.length);
        System.arraycopy(more, 0, samples, size, more.length);
    }

    int size() {
        return samples.length;
    }

    float[] take(int count) {
        float[] taken = Arrays.copyOf(samples, count);
        samples = Arrays.copyOfRange(samples, count, samples.length);
        return taken;
    }
}
