package wavefive.simulation.amplifier;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import wavefive.recording.scalp.Electrodes;
import wavefive.recording.scalp.Position;
import wavefive.rig.profile.VirtualListener;

/**
 * What the electrodes of a cap see: the response around FCz, blinks around the eyes, and noise from a source under each
 * electrode that spreads to its neighbours. The noise is made at a low rate and interpolated, which keeps a cap cheap.
 */
public final class SimulatedCap {
    private static final int NOISE_RATE_HZ = 1000;
    private static final double RESPONSE_SPREAD_DEGREES = 45;
    private static final double BLINK_SPREAD_DEGREES = 35;
    private static final double NOISE_SPREAD_DEGREES = 25;
    /** At the eyes, against the ABR channels. */
    private static final double BLINK_GAIN = 4;

    private final int rateHz;
    private final double[] responseGains;
    private final double[] blinkGains;
    private final double[][] spread;
    private final EegNoise sources;

    /** The last two samples of each channel's noise. */
    private final double[][] latest;

    private long samples;
    private long noiseSamples;

    public SimulatedCap(List<String> names, VirtualListener.Noise noise, int rateHz, SplittableRandom random) {
        this.rateHz = rateHz;
        List<Position> places = names.stream().map(SimulatedCap::place).toList();
        responseGains = around(place("FCz"), RESPONSE_SPREAD_DEGREES, places);
        blinkGains = around(place("Nz"), BLINK_SPREAD_DEGREES, places);
        spread = places.stream()
                .map(place -> ofUnitPower(around(place, NOISE_SPREAD_DEGREES, places)))
                .toArray(double[][]::new);
        var withoutBlinks = new VirtualListener.Noise(
                noise.backgroundMicrovolts(), noise.muscleMicrovolts(), noise.burstsPerMinute(), 0);
        sources = new EegNoise(withoutBlinks, places.size(), NOISE_RATE_HZ, random);
        latest = new double[places.size()][2];
    }

    /** The next microvolts of each electrode, given the response and the blinks as the ABR channels have them. */
    public float[][] next(float[] response, double[] blinks) {
        long end = samples + response.length;
        int more = (int) ((end - 1) * NOISE_RATE_HZ / rateHz + 1 - noiseSamples);
        float[][] fresh = sources.next(more);
        float[][] channels = new float[spread.length][response.length];
        for (int c = 0; c < channels.length; c++) {
            double[] noise = Arrays.copyOf(latest[c], 2 + more);
            for (int source = 0; source < fresh.length; source++) {
                for (int i = 0; i < more; i++) {
                    noise[2 + i] += spread[c][source] * fresh[source][i];
                }
            }
            for (int i = 0; i < response.length; i++) {
                long ticks = (samples + i) * NOISE_RATE_HZ;
                int at = (int) (ticks / rateHz - noiseSamples + 1);
                double between = noise[at] + (noise[at + 1] - noise[at]) * (double) (ticks % rateHz) / rateHz;
                channels[c][i] =
                        (float) (between + responseGains[c] * response[i] + BLINK_GAIN * blinkGains[c] * blinks[i]);
            }
            latest[c] = Arrays.copyOfRange(noise, more, more + 2);
        }
        samples = end;
        noiseSamples += more;
        return channels;
    }

    private static Position place(String name) {
        return Objects.requireNonNull(Electrodes.standard().of(name), name);
    }

    /** A bell of height 1 over the head. */
    private static double[] around(Position centre, double widthDegrees, List<Position> places) {
        return places.stream()
                .mapToDouble(place -> Math.toDegrees(place.radiansTo(centre)) / widthDegrees)
                .map(distance -> Math.exp(-distance * distance / 2))
                .toArray();
    }

    private static double[] ofUnitPower(double[] weights) {
        double norm = Math.sqrt(Arrays.stream(weights).map(w -> w * w).sum());
        return Arrays.stream(weights).map(w -> w / norm).toArray();
    }
}
