package wavefive.analysis.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.input.ResponseWindow;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Vectors;

/**
 * The tested lags of a response, reduced to the cosine components of the tested band. Shapes that need no listener can
 * be taken out of them.
 */
final class TestWindow {
    private static final int RINGING = Waveform.RATE_HZ;

    /** In cycles of the band's top: the deviation of a Gaussian that smooths without ringing. */
    private static final double SMOOTHING_CYCLES = 0.1925;

    /** An artefact of 10 µV that leaves so little gives about 5 nV in the window. */
    private static final double LEAST_LEAK = 0.05;

    private static final Map<List<Integer>, double[][]> COSINES = new ConcurrentHashMap<>();

    private final int firstLag;
    private final int lags;
    private final double smoothingSamples;
    private final double[][] cosines;

    /** Orthonormal, in components. */
    private final List<double[]> ignored = new ArrayList<>();

    TestWindow(ResponseWindow window) {
        firstLag = lag(window.tested().fromMs());
        lags = lag(window.tested().toMs()) - firstLag;
        smoothingSamples = smoothingSamples(window.testedBand());
        double halfTurnsPerHz = 2.0 * lags / Waveform.RATE_HZ;
        int first = (int) Math.max(1, Math.round(window.testedBand().highPassHz() * halfTurnsPerHz));
        int last = (int) Math.max(first, Math.round(window.testedBand().lowPassHz() * halfTurnsPerHz));
        cosines = COSINES.computeIfAbsent(
                List.of(lags, first, last),
                unknown -> IntStream.rangeClosed(first, last)
                        .mapToObj(turns -> shape(i -> Math.cos(Math.PI * turns * (i + 0.5) / lags)))
                        .toArray(double[][]::new));
    }

    static int lag(double ms) {
        return (int) Math.round(ms * Waveform.SAMPLES_PER_MS);
    }

    static double smoothingSamples(FilterBand band) {
        return SMOOTHING_CYCLES * Waveform.RATE_HZ / band.lowPassHz();
    }

    int components() {
        return cosines.length;
    }

    /** How many of them are still tested. */
    int left() {
        return cosines.length - ignored.size();
    }

    /**
     * What a stimulus artefact of unit size leaves in these components. It comes before the window, but the notches ring on after it.
     * The second and third shape allow for an artefact that is earlier or broader than a click's.
     *
     * @param pulses the samples of pulses that are averaged, whose neighbours' artefacts then add to each sweep's own;
     *     none for a regressor that is deconvolved, and was smoothed for that
     */
    List<double[]> artefactShapes(IirFilter filter, double earphoneDelayMs, int[] pulses) {
        double width = pulses.length > 0 ? 1 : smoothingSamples;
        int peak = 10 * lags;
        double[] artefact = new double[peak + RINGING];
        for (int i = 0; i < 2 * peak; i++) {
            artefact[i] = Math.exp(-0.5 * Math.pow((i - peak) / width, 2));
        }
        double[] ringing = filter.apply(artefact);
        int start = peak + firstLag + lag(earphoneDelayMs) - 1;
        double[] sum = new double[lags + 2];
        distances(pulses, start + sum.length, ringing.length).forEach((distance, count) -> {
            for (int i = Math.max(0, -start - distance); i < sum.length && start + distance + i < ringing.length; i++) {
                sum[i] += count * ringing[start + distance + i] / Math.max(1, pulses.length);
            }
        });
        return Stream.<IntToDoubleFunction>of(
                        i -> sum[i + 1], i -> sum[i + 2] - sum[i], i -> sum[i + 2] - 2 * sum[i + 1] + sum[i])
                .map(at -> reduce(shape(at)))
                .toList();
    }

    /**
     * The first shape is always taken out. Each costs the test one component, so the others are only where they matter.
     *
     * @param shapes weighted sums of {@link #artefactShapes}
     * @param weight the sum of their weights
     */
    void ignoreArtefact(List<double[]> shapes, double weight) {
        for (int i = 0; i < shapes.size(); i++) {
            double[] rest = without(shapes.get(i));
            if (i == 0 || Math.sqrt(Vectors.dot(rest, rest)) > LEAST_LEAK * weight) {
                ignore(shapes.get(i));
            }
        }
    }

    /** How often another pulse, or the pulse itself, lies so many samples before a pulse. */
    private static Map<Integer, Integer> distances(int[] pulses, int mostAhead, int mostBehind) {
        int[] counts = new int[Math.max(0, mostAhead) + mostBehind + 1];
        int first = 0;
        for (int pulse : pulses) {
            while (pulses[first] < pulse - mostBehind) {
                first++;
            }
            for (int k = first; k < pulses.length && pulses[k] <= pulse + Math.max(0, mostAhead); k++) {
                counts[pulses[k] - pulse + mostBehind]++;
            }
        }
        Map<Integer, Integer> distances = new TreeMap<>(Map.of(0, 1));
        IntStream.range(0, counts.length)
                .filter(i -> counts[i] > 0)
                .forEach(i -> distances.put(mostBehind - i, counts[i]));
        return distances;
    }

    /** A sinusoid of this frequency, whatever its phase. */
    void ignoreLine(double hertz) {
        double radians = 2 * Math.PI * hertz / Waveform.RATE_HZ;
        ignore(reduce(shape(i -> Math.cos(radians * i))));
        ignore(reduce(shape(i -> Math.sin(radians * i))));
    }

    /** @param response from {@code responseFirstLag} to at least the end of this window */
    double[] components(double[] response, int responseFirstLag) {
        int from = firstLag - responseFirstLag;
        return reduce(Arrays.copyOfRange(response, from, from + lags));
    }

    /** A copy without the ignored shapes. */
    double[] without(double[] components) {
        double[] rest = components.clone();
        ignored.forEach(shape -> Vectors.add(rest, -Vectors.dot(shape, rest), shape));
        return rest;
    }

    private double[] reduce(double[] values) {
        double[] components = new double[cosines.length];
        Arrays.setAll(components, q -> Vectors.dot(cosines[q], values));
        return components;
    }

    private void ignore(double[] values) {
        double[] rest = without(values);
        double norm = Math.sqrt(Vectors.dot(rest, rest));
        if (norm > 1e-9 * Math.sqrt(Vectors.dot(values, values)) && left() > 0) {
            ignored.add(Arrays.stream(rest).map(value -> value / norm).toArray());
        }
    }

    private double[] shape(IntToDoubleFunction at) {
        return IntStream.range(0, lags).mapToDouble(at).toArray();
    }
}
