package wavefive.paradigm.sequence;

import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.stimulus.sweep.TriggerCodes;

@Kind("break")
@Help("A rest for the listener. The recording goes on.")
public record Break(
        @Help("How long it lasts. Left out, it lasts until the listener presses a button.")
        @Range(min = 0.1, max = 3600)
        @Nullable
        Double seconds,

        @Help("What the listener reads meanwhile.") @Default("\"Take a break.\"") @Size(min = 1, max = 2000)
        String text,

        @Help("A trigger code that marks its start and its end in the EEG. It needs seconds.")
        @Range(min = 1, max = 255)
        @Nullable
        Integer code)
        implements Element {
    public Break {
        TriggerCodes.requireFree(code);
        if (code != null && seconds == null) {
            throw new IllegalArgumentException("A break with a \"code\" needs \"seconds\".");
        }
    }
}
