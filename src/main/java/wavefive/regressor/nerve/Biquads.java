package wavefive.regressor.nerve;

import java.util.List;

/** The model's fixed filters, as second-order sections in series, with the state of some parallel signals. */
final class Biquads {
    private static final double MIDDLE_EAR_BILINEAR = 2 * Math.PI * 1000 / Math.tan(Math.PI * 1000 / Fibre.RATE_HZ);

    /** The human middle ear at 100 kHz. */
    static final List<Section> MIDDLE_EAR = List.of(
            analogue(0.5, 0.5 * 5666.5, 0, 5976.1, 2.5255e7),
            analogue(1, 5893.4, 1.7926e8, 6425.5, 1.3975e8),
            analogue(0, 3113.7, 6.9768e8, 24891, 1.27e9));

    /** The fits of Zilany et al. (2009) to the two power laws, at 10 kHz. Poles near 1 need every digit. */
    static final List<Section> FAST_POWER_LAW = List.of(
            new Section(1, -0.173492003319319, 0.000000172983796, -0.491115852967412, 0.055050209956838)
                    .times(0.25 * 0.2),
            new Section(1, -0.803462163297112, 0.154962026341513, -1.084520302502860, 0.288760329320566),
            new Section(1, -1.416084732997016, 0.496615555008723, -1.588427084535629, 0.628138993662508),
            new Section(1, -1.830362725074550, 0.836399964176882, -1.886287488516458, 0.888972875389923),
            new Section(1, -1.983165053215032, 0.983193027347456, -1.989549282714008, 0.989558985673023));

    /** The published fit has a third section, whose zeros cancel its poles to twelve digits. */
    static final List<Section> SLOW_POWER_LAW = List.of(
            new Section(1, -0.994466986569624, 0.000000000002347, -1.992127932802320, 0.992140616993846),
            new Section(1, -1.997855276593802, 0.997855827934345, -1.999195329360981, 0.999195402928777));

    record Section(double b0, double b1, double b2, double a1, double a2) {
        Section times(double gain) {
            return new Section(gain * b0, gain * b1, gain * b2, a1, a2);
        }
    }

    private final Section[] sections;
    private final double[][] states;

    Biquads(List<Section> sections, int signals) {
        this.sections = sections.toArray(Section[]::new);
        states = new double[2 * sections.size()][signals];
    }

    static double gainAtZeroHz(List<Section> sections) {
        return sections.stream()
                .mapToDouble(s -> (s.b0 + s.b1 + s.b2) / (1 + s.a1 + s.a2))
                .reduce(1, (a, b) -> a * b);
    }

    /** Replaces the next sample of each signal by the filter's output. There must be {@link FibreBank#LANES} signals. */
    void step(double[] samples, Kernel kernel) {
        for (int k = 0; k < sections.length; k++) {
            kernel.filter(sections[k], samples, states[2 * k], states[2 * k + 1]);
        }
    }

    /** Filters successive samples of the first signal, in place. */
    void run(double[] samples) {
        for (int k = 0; k < sections.length; k++) {
            Section s = sections[k];
            double first = states[2 * k][0];
            double second = states[2 * k + 1][0];
            for (int n = 0; n < samples.length; n++) {
                double x = samples[n];
                samples[n] = s.b0 * x + first;
                first = s.b1 * x + second - s.a1 * samples[n];
                second = s.b2 * x - s.a2 * samples[n];
            }
            states[2 * k][0] = first;
            states[2 * k + 1][0] = second;
        }
    }

    /** (n2·s² + n1·s + n0) / (s² + d1·s + d0), by the bilinear transform. */
    private static Section analogue(double n2, double n1, double n0, double d1, double d0) {
        double k = MIDDLE_EAR_BILINEAR;
        double a0 = k * k + d1 * k + d0;
        return new Section(
                        n2 * k * k + n1 * k + n0,
                        2 * (n0 - n2 * k * k),
                        n2 * k * k - n1 * k + n0,
                        2 * (d0 - k * k) / a0,
                        (k * k - d1 * k + d0) / a0)
                .times(1 / a0);
    }
}
