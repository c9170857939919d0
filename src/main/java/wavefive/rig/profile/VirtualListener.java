package wavefive.rig.profile;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.sound.FrequencyCurve;

/** The person in the virtual booth. */
public record VirtualListener(
        @Default("{}") @Help("Normal unless stated.") Ear leftEar,
        @Default("{}") @Help("Normal unless stated.") Ear rightEar,

        @Default("{}") @Help("All in the EEG that is not a response.")
        Noise noise,

        @Default("0.8") @Range(min = 0.1, max = 60) @Help("The median time taken to answer.")
        double reactionSeconds,

        @Default("0")
        @Range(min = -1, max = 3)
        @Help("How much later wave V and all later waves come. Earlier ones move in proportion to their latency.")
        double latencyShiftMs,

        @Default("1")
        @Range(min = 0, max = 100)
        @Help("Multiplies the cortical waves from P1 on, and what attention adds.")
        double corticalGain,

        @Help("An extra response to the attended ear, at 100 to 160 ms. Default: none.") @Nullable
        Attention attention) {

    public record Attention(
            @Default("\"cued\"") @Help("left, right, or cued: the ear that was last named on the listener's screen.")
            Focus ear,

            @Default("2")
            @Range(min = 0, max = 100)
            @Help("The depth of the extra negative wave, as a multiple of that of N1.")
            double strength) {}

    public enum Focus {
        CUED,
        LEFT,
        RIGHT
    }

    public record Ear(
            @Default("false") @Help("A deaf ear gives no response at any level.")
            boolean deaf,

            @Default("[]")
            @Size(max = 64)
            @Help("Damaged stretches of the cochlea. Where they overlap, the worse counts.")
            List<HairCellLoss> hairCellLoss,

            @Default("{}")
            @Size(max = 64)
            @Range(min = -10, max = 120)
            @Help("The hearing threshold by frequency, such as { \"500\": 15, \"4000\": 55 }. Default: 0 everywhere.")
            Map<String, Double> audiogramDbHl) {
        /** How much softer every frequency is heard. */
        public FrequencyCurve audiogram() {
            return FrequencyCurve.of(audiogramDbHl);
        }

        public Ear {
            FrequencyCurve.of(audiogramDbHl);
            hairCellLoss = List.copyOf(hairCellLoss);
        }
    }

    public record HairCellLoss(
            @Default("0") @Range(min = 0, max = 20_000) @Help("The lowest frequency affected.")
            double fromHz,

            @Default("20000") @Range(min = 0, max = 20_000) @Help("The highest frequency affected.")
            double toHz,

            @Default("0")
            @Range(min = 0, max = 1)
            @Help("The share of outer hair cell function lost: 0 is none, 1 is all.")
            double outer,

            @Default("0")
            @Range(min = 0, max = 1)
            @Help("The share of inner hair cell function lost: 0 is none, 1 is all.")
            double inner) {
        public HairCellLoss {
            if (fromHz >= toHz) {
                throw new IllegalArgumentException("fromHz must be below toHz.");
            }
        }
    }

    public record Noise(
            @Default("4.6")
            @Range(min = 0, max = 1000)
            @Help("The RMS of the brain's own activity: 1/f, and steeper above 30 Hz.")
            double backgroundMicrovolts,

            @Default("1.25")
            @Range(min = 0, max = 1000)
            @Help("The RMS of muscle activity, 30 to 300 Hz, between bursts.")
            double muscleMicrovolts,

            @Default("7.5")
            @Range(min = 0, max = 60)
            @Help("How often the muscles tense, to about five times that RMS.")
            double burstsPerMinute,

            @Default("50") @Range(min = 0, max = 1000) @Help("The height of a blink.")
            double blinkMicrovolts) {}
}
