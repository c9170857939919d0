package wavefive.rig.profile;

import java.util.List;
import wavefive.io.Text;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

/** What the last control run found: clicks were played, and nobody could hear them. */
public record ControlResult(
        @Help("The day of the run, such as 2026-03-31.") String date,

        @Size(min = 1, max = 200) @Help("The level of its clicks, with the unit.")
        String level,

        @Help("Whether the analysis found a response, which can only be false.")
        boolean response,

        @Range(min = 0, max = 1e9)
        @Help("The noise left in the average. A false response of that size would be missed.")
        double noiseNanovolts) {

    public ControlResult {
        date = Calibration.day(date);
    }

    public List<String> doubts() {
        return response
                ? List.of(
                        "The booth gave a response to sound that nobody heard, so a response here proves nothing."
                                + " Move the earphones' cables away from the electrodes' leads, and make the control run again.")
                : List.of();
    }

    /** Such as "2026-03-31: no response to clicks of 85 dB peSPL, in 21 nV of noise". */
    public String figures() {
        return Text.format(
                "%s: %s response to clicks of %s, in %.0f nV of noise",
                date, response ? "a false" : "no", level, noiseNanovolts);
    }
}
