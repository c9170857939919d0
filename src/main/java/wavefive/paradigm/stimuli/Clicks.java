package wavefive.paradigm.stimuli;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.sources.MaterialFolders;
import wavefive.sound.ReferenceLevels;
import wavefive.stimulus.ClickLevel;
import wavefive.stimulus.ClickTrain;

/** What all click stimuli share. They are rarefaction clicks until a trial's polarity inverts them. */
public sealed interface Clicks extends Stimulus permits PoissonClicks, PeriodicClicks {
    String PE_HELP = "The level of a sine with the click's peak. With no level given, it is 65.";
    String PPE_HELP =
            "The level of a sine with the click's swing from peak to peak: a click twice as high as by peSPL.";

    /** The trains of one stimulus. */
    record Trains(
            @Help("The mean number of clicks in a second.") @Default("40") @Range(min = 1, max = 1000)
            double ratePerSecond,

            @Help("The length of a trial.") @Default("60") @Range(min = 0.5, max = 600)
            double seconds,

            @Help("The number of trials.") @Default("10") @Range(min = 1, max = 10_000)
            int count,

            @Help("The length of a click.") @Default("100") @Range(min = 20, max = 1000)
            double widthMicros) {
        float[] render(ClickTrain train, LevelKind kind, double zeroDb) {
            ClickLevel level =
                    kind == LevelKind.PE_SPL ? ClickLevel.PEAK_EQUIVALENT : ClickLevel.PEAK_TO_PEAK_EQUIVALENT;
            return train.render(widthMicros, -level.height() * Signals.amplitudeRatio(zeroDb));
        }
    }

    @Nullable
    Double levelDbPeSpl();

    @Nullable
    Double levelDbPpeSpl();

    @Nullable
    Double levelDbNhl();

    private StatedLevel level() {
        return StatedLevel.of(LevelKind.PE_SPL, null, levelDbPeSpl(), levelDbPpeSpl(), levelDbNhl(), null);
    }

    @Override
    default double levelDb() {
        return level().db();
    }

    @Override
    default LevelKind levelKind() {
        return level().kind();
    }

    /** As {@link StatedLevel#zeroDb}. */
    default double zeroDb(MaterialFolders materialFolders, Collection<String> notes) {
        return level().zeroDb(ReferenceLevels.Signal.CLICK, null, materialFolders, notes);
    }

    @Override
    default boolean hasPulses() {
        return true;
    }
}
