package wavefive.rig.profile;

import java.util.List;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.recording.scalp.Electrodes;

/** The virtual booth's amplifier, and what it picks up that does not come from the listener. */
public record VirtualAmplifier(
        @Default("10000") @Range(min = 1000, max = 25_000) @Help("The nominal sampling rate.")
        int rateHz,

        @Default("25")
        @Range(min = -1000, max = 1000)
        @Help("How fast its clock runs against the sound's, in parts per million.")
        double clockPpm,

        @Default("2") @Range(min = 0, max = 1000) @Help("The RMS of the mains hum.")
        double humMicrovolts,

        @Default("2")
        @Range(min = 0, max = 1000)
        @Help("The stimulus artefact: the earphones' signal leaking into the electrodes.")
        double artefactMicrovoltsPerPascal,

        @Default("[]")
        @Size(max = 128)
        @Help("Electrodes of a cap, by their 10-10 names. They are recorded after the ABR channels.")
        List<String> scalpChannels) {
    public VirtualAmplifier {
        scalpChannels = List.copyOf(scalpChannels);
        for (String name : scalpChannels) {
            if (Electrodes.standard().of(name) == null) {
                throw new IllegalArgumentException(
                        "scalpChannels has \"" + name + "\", which is no 10-10 position. Use names such as Fz or CP1.");
            }
        }
    }
}
