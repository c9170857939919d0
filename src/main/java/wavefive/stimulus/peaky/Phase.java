package wavefive.stimulus.peaky;

import java.util.function.DoubleConsumer;

/** The phase of the voice in one stretch: the not-a-knot cubic spline that gains one cycle from pulse to pulse. */
final class Phase {
    private static final int BISECTIONS = 20;

    private final int[] pulses;
    /** Cycles per frame at each pulse. */
    private final double[] slopes;

    Phase(int[] pulses) {
        this.pulses = pulses;
        this.slopes = pulses.length == 3 ? parabolaSlopes() : splineSlopes();
    }

    /** The frames from a pulse to the next. */
    int period(int cycle) {
        return pulses[cycle + 1] - pulses[cycle];
    }

    double cyclesPerFrame(int pulse) {
        return slopes[pulse];
    }

    /**
     * A train's phase in cycles, but for a whole number, at the share {@code u} of the way through a cycle.
     *
     * @param leads the train's lead over the voice at each pulse; it changes too slowly to bend in between
     */
    double at(int cycle, double u, double[] leads) {
        double early = slopes[cycle] * period(cycle) - 1;
        double late = slopes[cycle + 1] * period(cycle) - 1;
        return u + u * (1 - u) * (early * (1 - u) - late * u) + leads[cycle] + u * (leads[cycle + 1] - leads[cycle]);
    }

    /** Gives the frames, with their fractions, at which a train's phase is a whole number of cycles. */
    void wholeCycles(double[] leads, DoubleConsumer frames) {
        int last = pulses.length - 1;
        for (int cycle = 0; cycle < last; cycle++) {
            for (double whole = Math.ceil(leads[cycle]); whole < 1 + leads[cycle + 1]; whole++) {
                double u = 0;
                for (int bit = 1; bit <= BISECTIONS; bit++) {
                    double further = u + 1.0 / (1 << bit);
                    u = at(cycle, further, leads) <= whole ? further : u;
                }
                frames.accept(pulses[cycle] + u * period(cycle));
            }
        }
        if (leads[last] == Math.rint(leads[last])) {
            frames.accept(pulses[last]);
        }
    }

    private double[] parabolaSlopes() {
        double a = period(0);
        double b = period(1);
        double middle = (b / a + a / b) / (a + b);
        return new double[] {2 / a - middle, middle, 2 / b - middle};
    }

    /** Solves the spline's tridiagonal system by elimination. */
    private double[] splineSlopes() {
        int last = pulses.length - 1;
        double[] upper = new double[last];
        double[] s = new double[last + 1];
        upper[0] = (double) (period(0) + period(1)) / period(1);
        s[0] = endCondition(period(0), period(1)) / period(1);
        for (int i = 1; i < last; i++) {
            double before = period(i - 1);
            double after = period(i);
            double pivot = 2 * (before + after) - after * upper[i - 1];
            upper[i] = before / pivot;
            s[i] = (3 * (after / before + before / after) - after * s[i - 1]) / pivot;
        }
        double outer = period(last - 1);
        double inner = period(last - 2);
        s[last] = (endCondition(outer, inner) - (outer + inner) * s[last - 1])
                / (inner - (outer + inner) * upper[last - 1]);
        for (int i = last - 1; i >= 0; i--) {
            s[i] -= upper[i] * s[i + 1];
        }
        return s;
    }

    /** The right-hand side that makes the two periods at an end one cubic. */
    private static double endCondition(double outer, double inner) {
        return ((3 * outer + 2 * inner) * inner / outer + outer * outer / inner) / (outer + inner);
    }
}
