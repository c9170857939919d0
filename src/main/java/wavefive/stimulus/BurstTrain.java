package wavefive.stimulus;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import wavefive.sound.Levels;

/**
 * Tone bursts of one frequency at random times, for the parallel ABR (Polonenko and Maddox 2019). The train is made
 * second by second; within each, half the bursts are inverted and none crosses the end.
 *
 * @param onsets frames from 0, ascending
 * @param signs 1 or −1 for each onset
 */
public record BurstTrain(double frequencyHz, int rateHz, int[] onsets, int[] signs) {
    static final int CYCLES = 5;

    /** @param lowestHz of all trains that sound together: its bursts are the longest, and set the room for all */
    public static BurstTrain random(
            double frequencyHz, double lowestHz, double perSecond, int seconds, int rateHz, long seed) {
        int each = 2 * (int) (Math.round(perSecond * (1 - CYCLES / lowestHz)) / 2);
        int longest = length(lowestHz, rateHz);
        int centring = (longest - length(frequencyHz, rateHz)) / 2;
        var random = new Random(seed);
        int[] onsets = new int[each * seconds];
        int[] signs = new int[onsets.length];
        for (int second = 0; second < seconds; second++) {
            int[] places =
                    random.ints(0, rateHz - longest + 1).distinct().limit(each).toArray();
            // The order of drawing is random, so its first half is a random half.
            int[] inverted = Arrays.stream(places, 0, each / 2).sorted().toArray();
            Arrays.sort(places);
            for (int k = 0; k < each; k++) {
                onsets[second * each + k] = second * rateHz + centring + places[k];
                signs[second * each + k] = Arrays.binarySearch(inverted, places[k]) >= 0 ? -1 : 1;
            }
        }
        return new BurstTrain(frequencyHz, rateHz, onsets, signs);
    }

    /** A cosine under a Blackman window, with the peak of a sine at the reference level. */
    static double[] burst(double frequencyHz, int rateHz) {
        double[] burst = new double[length(frequencyHz, rateHz)];
        int last = burst.length - 1;
        Arrays.setAll(burst, n -> {
            double angle = 2 * Math.PI * n / last;
            double window = 0.42 - 0.5 * StrictMath.cos(angle) + 0.08 * StrictMath.cos(2 * angle);
            return Levels.REFERENCE_PEAK
                    * window
                    * StrictMath.cos(2 * Math.PI * frequencyHz * (n - last / 2.0) / rateHz);
        });
        return burst;
    }

    /** The level is that of one burst, so the sum is never scaled. */
    public void addTo(float[] x, double gain) {
        double[] burst = burst(frequencyHz, rateHz);
        for (int k = 0; k < onsets.length; k++) {
            for (int n = 0; n < burst.length; n++) {
                x[onsets[k] + n] += (float) (gain * signs[k] * burst[n]);
            }
        }
    }

    /** What gives a burst the reference sine's swing from peak to peak, and not only its peak. */
    public double peakToPeakGain() {
        DoubleSummaryStatistics samples =
                Arrays.stream(burst(frequencyHz, rateHz)).summaryStatistics();
        return 2 * Levels.REFERENCE_PEAK / (samples.getMax() - samples.getMin());
    }

    public double[] onsetSeconds() {
        return Arrays.stream(onsets).asDoubleStream().map(n -> n / rateHz).toArray();
    }

    /** Odd, so that a sample lies on the peak. */
    private static int length(double frequencyHz, int rateHz) {
        return (int) Math.round(CYCLES * rateHz / frequencyHz) | 1;
    }
}
