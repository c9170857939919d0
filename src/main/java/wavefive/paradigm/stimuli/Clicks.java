package wavefive.paradigm.stimuli;

import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.stimulus.ClickLevel;
import wavefive.stimulus.ClickTrain;

/** What all click stimuli share. They are rarefaction clicks until a trial's polarity inverts them. */
public sealed interface Clicks extends Stimulus permits PoissonClicks, PeriodicClicks {
    String PE_HELP = "The level of a sine with the click's peak. With no level given, it is 65.";
    String PPE_HELP =
            "The level of a sine with the click's swing from peak to peak: a click twice as high as by peSPL.";
    double PUBLISHED_LEVEL_DB = 65;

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
        float[] render(ClickTrain train, LevelKind kind) {
            ClickLevel level =
                    kind == LevelKind.PPE_SPL ? ClickLevel.PEAK_TO_PEAK_EQUIVALENT : ClickLevel.PEAK_EQUIVALENT;
            return train.render(widthMicros, -level.height());
        }
    }

    @Nullable
    Double levelDbPeSpl();

    @Nullable
    Double levelDbPpeSpl();

    @Override
    default double levelDb() {
        Double stated = levelDbPpeSpl() != null ? levelDbPpeSpl() : levelDbPeSpl();
        return stated == null ? PUBLISHED_LEVEL_DB : stated;
    }

    @Override
    default LevelKind levelKind() {
        return levelDbPpeSpl() == null ? LevelKind.PE_SPL : LevelKind.PPE_SPL;
    }

    @Override
    default boolean hasPulses() {
        return true;
    }

    static void requireOneLevel(@Nullable Double levelDbPeSpl, @Nullable Double levelDbPpeSpl) {
        if (levelDbPeSpl != null && levelDbPpeSpl != null) {
            throw new IllegalArgumentException("Give \"levelDbPeSpl\" or \"levelDbPpeSpl\", not both.");
        }
    }
}
