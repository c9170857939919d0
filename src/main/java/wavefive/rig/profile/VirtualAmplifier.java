package wavefive.rig.profile;

import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;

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
        double artefactMicrovoltsPerPascal) {}
