package wavefive.stimulus.sweep;

/**
 * One short sound, at any scale.
 *
 * @param zeroFrame the frame from which latencies count
 * @param steadyRms what a level in dB SPL refers to: the RMS without the ramps
 */
public record Burst(float[] samples, int zeroFrame, double steadyRms) {
    /** The shape of the rise and the fall. */
    public enum Ramp {
        LINEAR,
        COSINE,
        BLACKMAN;

        /** At a share of the way from silence to the full height. */
        double gain(double share) {
            return switch (this) {
                case LINEAR -> share;
                case COSINE -> 0.5 - 0.5 * StrictMath.cos(Math.PI * share);
                case BLACKMAN ->
                    0.42 - 0.5 * StrictMath.cos(Math.PI * share) + 0.08 * StrictMath.cos(2 * Math.PI * share);
            };
        }
    }

    /** These samples with their ends ramped, in place. */
    public static Burst ramped(float[] x, double steadyRms, Ramp ramp, double rampFrames) {
        for (int i = 0; i < x.length; i++) {
            double inside = Math.min(i, x.length - i);
            if (inside < rampFrames) {
                x[i] *= (float) ramp.gain(inside / rampFrames);
            }
        }
        return new Burst(x, 0, steadyRms);
    }

    /** From the lowest sample to the highest, counting the silence around it. */
    public double peakToPeak() {
        float low = 0;
        float high = 0;
        for (float sample : samples) {
            low = Math.min(low, sample);
            high = Math.max(high, sample);
        }
        return high - low;
    }
}
