package wavefive.paradigm;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

/** The {@code stopping} section of a paradigm. */
public record StoppingRule(
        @Help("The stimuli or tags whose conditions may finish early. Left out, all may.")
        @Default("[]")
        @Size(max = 500)
        List<String> stimuli,

        @Help(
                "How often a condition is tested, at even steps. The last look is at the end of its trials. The looks share the error rate, so each further one asks for a clearer response.")
        @Default("4")
        @Range(min = 2, max = 20)
        int looks,

        @Help("Finishes a condition once its response is detected.") @Default("true")
        boolean onResponse,

        @Help("Finishes a condition once its residual noise is this low. Only for sounds with pulses, such as clicks.")
        @Range(min = 1, max = 1000)
        @Nullable
        Double onNoiseNanovolts) {
    public StoppingRule {
        if (!onResponse && onNoiseNanovolts == null) {
            throw new IllegalArgumentException(
                    "This rule can never finish a condition. Set \"onResponse\" to true, or give \"onNoiseNanovolts\".");
        }
    }

    /** The stimuli that it applies to. */
    public List<String> stimuliOf(Paradigm paradigm) {
        return stimuli.isEmpty() ? paradigm.playedStimuli() : paradigm.select(stimuli);
    }
}
