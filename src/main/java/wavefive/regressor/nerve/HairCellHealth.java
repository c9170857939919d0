package wavefive.regressor.nerve;

import java.util.function.DoubleUnaryOperator;

/**
 * How well the hair cells work, from 0 (dead) to 1 (normal), as functions of the characteristic frequency in hertz.
 *
 * @param outer c_ohc of Zilany et al. (2014): its loss lowers the gain and broadens the tuning
 * @param inner c_ihc: its loss weakens transduction
 */
public record HairCellHealth(DoubleUnaryOperator outer, DoubleUnaryOperator inner) {
    public static final HairCellHealth NORMAL = uniform(1, 1);

    static HairCellHealth uniform(double outer, double inner) {
        return new HairCellHealth(cfHz -> outer, cfHz -> inner);
    }

    double outerAt(double cfHz) {
        return checked(outer.applyAsDouble(cfHz));
    }

    double innerAt(double cfHz) {
        return checked(inner.applyAsDouble(cfHz));
    }

    private static double checked(double health) {
        if (!(health >= 0 && health <= 1)) {
            throw new IllegalArgumentException("Hair-cell health runs from 0 to 1, not " + health);
        }
        return health;
    }
}
