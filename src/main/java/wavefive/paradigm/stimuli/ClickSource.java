package wavefive.paradigm.stimuli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.steps.Part;
import wavefive.paradigm.steps.Piece;
import wavefive.sound.Sound;
import wavefive.stimulus.ClickLevel;
import wavefive.stimulus.ClickTrain;
import wavefive.stimulus.Facet;

/**
 * One train of clicks.
 *
 * @param seed null for a periodic train
 */
record ClickSource(
        String label,
        Clicks.Trains trains,
        LevelKind levelKind,
        @Nullable Long seed) implements Source {
    @Override
    public String contentKey() {
        return Hashes.of(
                "clicks",
                trains.ratePerSecond(),
                trains.seconds(),
                trains.widthMicros(),
                levelKind,
                String.valueOf(seed));
    }

    @Override
    public double seconds() {
        return trains.seconds();
    }

    @Override
    public Piece load(int rateHz) {
        ClickTrain train = seed == null
                ? ClickTrain.periodic(trains.ratePerSecond(), trains.seconds(), rateHz)
                : ClickTrain.poisson(trains.ratePerSecond(), trains.seconds(), rateHz, seed);
        if (train.onsets().length == 0) {
            throw new InputException(
                    "A train of \"" + label + "\" has no click. Raise \"ratePerSecond\" or \"seconds\".");
        }
        ClickLevel level =
                levelKind == LevelKind.PPE_SPL ? ClickLevel.PEAK_TO_PEAK_EQUIVALENT : ClickLevel.PEAK_EQUIVALENT;
        Sound sound = Sound.mono(rateHz, train.render(trains.widthMicros(), -level.height()));
        return new Piece(sound, 0, List.of(Part.ofPulses(Facet.WHOLE, train.onsetSeconds(), seed == null)));
    }
}
