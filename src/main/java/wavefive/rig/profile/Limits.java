package wavefive.rig.profile;

import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;

/** The ceilings for each ear. A sound above one is refused, never limited. */
public record Limits(
        @Default("85") @Range(min = 0, max = 100) @Help("The highest RMS level of a whole sound.")
        double rmsDbSpl,

        @Default("100") @Range(min = 0, max = 110) @Help("The highest RMS level in any 100 ms.")
        double shortWindowDbSpl,

        @Default("115") @Range(min = 0, max = 115) @Help("The highest level of a single sample.")
        double peakDbSpl,

        @Default("50")
        @Range(min = 0, max = 100)
        @Help("The visit stops at this share of NIOSH's daily dose, 85 dB for 8 hours.")
        double dosePercent) {}
