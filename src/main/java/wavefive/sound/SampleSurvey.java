package wavefive.sound;

/** What one row of samples shows of the way it was recorded. It takes the row block by block. */
public final class SampleSurvey {
    private static final float FULL_SCALE = 0.9999f;
    private static final int CLIPPED_RUN = 3;
    /** An offset 40 dB below the sound changes no level, and is no audible step. */
    private static final double LEAST_OFFSET = 0.01;
    /** Standard errors that the mean of plain noise does not reach. */
    private static final double CHANCE = 4;

    private long count;
    private double sum;
    private double squares;
    private long repeats;
    private float first;
    private float last;
    private int run;
    private int longestRun;
    private float resting;
    private boolean flatAtFullScale;

    public void add(float[] samples, int frames) {
        first = count == 0 && frames > 0 ? samples[0] : first;
        for (int i = 0; i < frames; i++) {
            float x = samples[i];
            sum += x;
            squares += (double) x * x;
            run = x == last ? run + 1 : 1;
            last = x;
            if (run > 1) {
                repeats++;
                flatAtFullScale |= run == CLIPPED_RUN && Math.abs(x) >= FULL_SCALE;
                resting = run > longestRun ? x : resting;
                longestRun = Math.max(run, longestRun);
            }
        }
        count += frames;
    }

    /** The mean square about the mean. */
    public double power() {
        return Math.max(0, squares / count - Math.pow(sum / count, 2));
    }

    public boolean isConstant() {
        return longestRun == count;
    }

    /** Clicks have flat tops by design. */
    public boolean isClipped() {
        return flatAtFullScale && !isMostlyAtRest();
    }

    /**
     * What was added to the sound, or 0. The mean of a click train or a pip belongs to the sound itself.
     *
     * @param brief whether the sound is so short that its ends say more than its mean
     */
    public double offset(boolean brief) {
        if (isMostlyAtRest() && (!brief || resting == last || resting == first) && longestRun < count) {
            return resting;
        }
        double mean = sum / count;
        boolean endsAtZero = Math.max(Math.abs(first), Math.abs(last)) < Math.abs(mean) / 2;
        boolean slight =
                Math.abs(mean) < Math.sqrt(power()) * Math.max(LEAST_OFFSET, CHANCE / Math.sqrt((double) count));
        return slight || (brief && (endsAtZero || isConstant())) ? 0 : mean;
    }

    private boolean isMostlyAtRest() {
        return repeats > 0.9 * count || (2 * repeats > count && Math.abs(resting) < FULL_SCALE);
    }
}
