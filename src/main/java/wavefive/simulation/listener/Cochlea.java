package wavefive.simulation.listener;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Shaping;
import wavefive.dsp.Signals;
import wavefive.regressor.nerve.HairCellHealth;
import wavefive.regressor.nerve.NerveModel;
import wavefive.rig.profile.VirtualListener.Ear;
import wavefive.rig.profile.VirtualListener.HairCellLoss;
import wavefive.sound.FrequencyCurve;

/** One ear's nerve model. A deaf ear has none, and stays at rest. */
final class Cochlea {
    /** The audiogram's filter reaches so far to each side. */
    private static final int REACH_MS = 20;

    private final int rateHz;
    private final @Nullable NerveModel model;
    private final SampleQueue firing = new SampleQueue();

    /** The audiogram, as a filter before the ear. Null for one that is 0 everywhere. */
    private final @Nullable Convolution loss;

    /** The samples of firing by which that filter's delay has yet to be compensated. */
    private int late;

    Cochlea(Ear ear, int rateHz) {
        this.rateHz = rateHz;
        loss = ear.audiogramDbHl().isEmpty() ? null : new Convolution(taps(ear.audiogram(), rateHz), rateHz);
        late = loss == null ? 0 : REACH_MS * NerveModel.OUTPUT_RATE_HZ / 1000;
        model = ear.deaf()
                ? null
                : new NerveModel(
                        rateHz, new HairCellHealth(health(ear, HairCellLoss::outer), health(ear, HairCellLoss::inner)));
    }

    private static double[] taps(FrequencyCurve audiogram, int rateHz) {
        int reach = REACH_MS * rateHz / 1000;
        float[] impulse = new float[2 * reach + 1];
        impulse[reach] = 1;
        return Signals.toDoubles(Shaping.apply(
                impulse, rateHz, reach, hertz -> Signals.amplitudeRatio(-audiogram.at(hertz)), hertz -> 0));
    }

    /** @param pascals one second */
    void hear(float[] pascals) {
        if (model == null) {
            firing.add(new float[pascals.length / rateHz * NerveModel.OUTPUT_RATE_HZ]);
            return;
        }
        float[] rates = model.push(loss == null ? pascals : Signals.toFloats(loss.push(Signals.toDoubles(pascals))))[0];
        float resting = (float) NerveModel.restingRate();
        for (int i = 0; i < rates.length; i++) {
            rates[i] -= resting;
        }
        firing.add(rates);
        firing.take(late);
        late = 0;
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
