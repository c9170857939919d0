package wavefive.paradigm.steps;

import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.paradigm.piece.Part;
import wavefive.paradigm.piece.Piece;
import wavefive.sound.Levels;
import wavefive.stimulus.Cutter;
import wavefive.stimulus.Fade;

@Kind("cut")
@Help("Cuts each file into consecutive trials and drops the remainder.")
public record Cut(
        @Help("The length of a trial.") @Default("12") @Range(min = 0.5, max = 600)
        double seconds,

        @Help("How many trials the stimulus has, taken from the first files. Left out, as many as the files give.")
        @Range(min = 1, max = 10_000)
        @Nullable
        Integer count,

        @Help("How much of a trial's end the next one repeats.") @Default("0") @Range(min = 0, max = 300)
        double overlapSeconds,

        @Help("The raised-cosine fade at each end, within the trial.") @Default("0.01") @Range(min = 0, max = 10)
        double fadeSeconds,

        @Help("true: every trial has the stated level. false: the whole file has it, and trials vary as the file does.")
        @Default("true")
        boolean levelEach)
        implements StimulusStep {
    /** Past this gain a trial is more likely a pause than a soft passage. */
    private static final double NOTEWORTHY_GAIN_DB = 12;

    public Cut {
        if (2 * fadeSeconds > seconds || 2 * overlapSeconds > seconds) {
            throw new IllegalArgumentException(
                    "\"fadeSeconds\" and \"overlapSeconds\" may each be at most half of \"seconds\".");
        }
    }

    /** The least sound that gives the count, or one trial if there is none. */
    public double secondsNeeded() {
        return (count == null ? 1 : count) * (seconds - overlapSeconds) + overlapSeconds;
    }

    @Override
    public List<Piece> apply(Piece piece, StepContext context) {
        var cutter = new Cutter(seconds, overlapSeconds, fadeSeconds, Fade.RAISED_COSINE);
        int size = cutter.count(piece.sound().frames(), piece.rateHz());
        if (size == 0) {
            context.note("is shorter than one trial of " + Text.number(seconds) + " s, and is not played.");
        }
        return new AbstractList<>() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public Piece get(int index) {
                Piece cut = piece.mapped(x -> cutter.piece(x, piece.rateHz(), index));
                double start = cutter.startSeconds(index, piece.rateHz());
                List<Part> parts = cut.parts().stream()
                        .map(part -> part.during(start, cut.sound().seconds()))
                        .toList();
                return trial(new Piece(cut.sound(), index, parts), start, context);
            }
        };
    }

    private Piece trial(Piece cut, double startSeconds, StepContext context) {
        double rms = cut.rms();
        String from = "from " + Text.number(startSeconds) + " s";
        if (rms == 0) {
            throw new InputException(
                    "the trial " + from + " is silent. Remove the silence, or put truncatePauses before cut.");
        }
        double softerDb = Signals.decibels(Levels.REFERENCE_RMS / rms);
        if (softerDb > NOTEWORTHY_GAIN_DB) {
            context.note(Text.format(
                    "has a trial, %s, that is %.0f dB softer than the whole%s. Check that it is not a pause.",
                    from, softerDb, levelEach ? " and was raised by as much" : ""));
        }
        return levelEach ? cut.levelled() : cut;
    }
}
