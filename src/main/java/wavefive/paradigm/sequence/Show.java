package wavefive.paradigm.sequence;

import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Size;

@Kind("show")
@Help("Puts a text on the listener's screen.")
public record Show(
        @Help("Give the text that the listener reads.") @Size(min = 1, max = 2000)
        String show) implements Element {}
