package wavefive.simulation.listener;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import wavefive.regressor.nerve.HairCellHealth;
import wavefive.regressor.nerve.NerveModel;
import wavefive.rig.profile.VirtualListener.Ear;
import wavefive.rig.profile.VirtualListener.HairCellLoss;

/** One ear's nerve model. A deaf ear has none, and stays at rest. */
final class Cochlea {
    private final int rateHz;
    private final @Nullable NerveModel model;
    private final SampleQueue firing = new SampleQueue();

    Cochlea(Ear ear, int rateHz) {
        this.rateHz = rateHz;
        model = ear.deaf()
                ? null
                : new NerveModel(
                        rateHz, new HairCellHealth(health(ear, HairCellLoss::outer), health(ear, HairCellLoss::inner)));
    }

    /** @param pascals a whole number of seconds */
    void hear(float[] pascals) {
        if (model == null) {
            firing.add(new float[pascals.length / rateHz * NerveModel.OUTPUT_RATE_HZ]);
            return;
        }
        float[] rates = model.push(pascals)[0];
        float resting = (float) NerveModel.restingRate();
        for (int i = 0; i < rates.length; i++) {
            rates[i] -= resting;
        }
        firing.add(rates);
    }

    /** Spikes per second above rest, at {@link NerveModel#OUTPUT_RATE_HZ}, that have not yet been taken. */
    SampleQueue firing() {
        return firing;
    }

    private static DoubleUnaryOperator health(Ear ear, ToDoubleFunction<HairCellLoss> lost) {
        // Fibres sit on whole octaves, and rounding must not decide whether "from 4000 Hz" includes the one there.
        return cfHz -> 1
                - ear.hairCellLoss().stream()
                        .filter(loss -> loss.fromHz() <= Math.rint(cfHz) && Math.rint(cfHz) <= loss.toHz())
                        .mapToDouble(lost)
                        .max()
                        .orElse(0);
    }
}
