package wavefive.analysis.input;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

/** Which response is derived from the sweeps. It sets the window, the filter, the figures and the plots. */
@Help("The response to derive: abr, erp, ffr or assr, by its name or with its settings.")
public sealed interface Measure {
    String WINDOW_HELP = "From when to when the EEG is averaged, counted from the sound's arrival.";
    String BAND_HELP = "The corners of the high-pass and the low-pass filter.";
    String REJECT_HELP =
            "A sweep is left out if its EEG spans more than this from its lowest to its highest. 0 keeps all.";

    Measure ABR = new Abr(false);

    /** The name in options and result files. */
    String id();

    String title();

    /** With whichever of the two is not null. The ABR keeps those in {@link AnalysisSettings}. */
    Measure with(@Nullable List<Double> otherWindowMs, @Nullable List<Double> otherBandHz);

    private static void requireRising(String key, @Nullable List<Double> ends) {
        if (ends != null && (ends.size() != 2 || !(ends.get(0) < ends.get(1)))) {
            throw new IllegalArgumentException("\"" + key + "\" needs two numbers, the lower one first.");
        }
    }

    @Kind("abr")
    @Help("The auditory brainstem response.")
    record Abr(
            @Help("true: the conditions are one sound at several rates, and the report plots latency against rate.")
            @Default("false")
            boolean byRate)
            implements Measure {
        @Override
        public String id() {
            return "abr";
        }

        @Override
        public String title() {
            return "Auditory brainstem response";
        }

        @Override
        public Measure with(@Nullable List<Double> otherWindowMs, @Nullable List<Double> otherBandHz) {
            return this;
        }
    }

    @Kind("erp")
    @Help("The event-related potential: slow waves such as N1, the mismatch negativity and P3.")
    record Erp(
            @Help(WINDOW_HELP) @Default("[-200, 800]") @Size(min = 2, max = 2) @Range(min = -10_000, max = 60_000)
            List<Double> windowMs,

            @Help(BAND_HELP) @Default("[0.1, 30]") @Size(min = 2, max = 2) @Range(min = 0.05, max = 4000)
            List<Double> bandHz,

            @Help("The span whose mean is subtracted from each sweep. Left out, all of the window before the sound.")
            @Size(min = 2, max = 2)
            @Range(min = -10_000, max = 60_000)
            @Nullable
            List<Double> baselineMs,

            @Help(REJECT_HELP) @Default("100") @Range(min = 0, max = 100_000)
            double rejectMicrovolts,

            @Help("The spans whose mean amplitude is reported, by name.")
            @Default("{\"N1\": [80, 130], \"MMN\": [125, 225], \"P3\": [300, 600]}")
            @Size(max = 20)
            Map<String, List<Double>> meansMs,

            @Help("The channels to average, in place of the rig's ABR channels.") @Default("[]") @Size(max = 256)
            List<String> channels,

            @Help("The channels whose mean is subtracted, in place of the rig's reference.")
            @Default("[]")
            @Size(max = 256)
            List<String> reference)
            implements Measure {
        public Erp {
            requireRising("windowMs", windowMs);
            requireRising("bandHz", bandHz);
            requireRising("baselineMs", baselineMs);
            meansMs.forEach(Measure::requireRising);
            if (baselineMs != null && (baselineMs.get(0) < windowMs.get(0) || baselineMs.get(1) > windowMs.get(1))) {
                throw new IllegalArgumentException("\"baselineMs\" must lie within the window.");
            }
        }

        @Override
        public String id() {
            return "erp";
        }

        @Override
        public String title() {
            return "Event-related potential";
        }

        @Override
        public Measure with(@Nullable List<Double> otherWindowMs, @Nullable List<Double> otherBandHz) {
            return new Erp(
                    Objects.requireNonNullElse(otherWindowMs, windowMs),
                    Objects.requireNonNullElse(otherBandHz, bandHz),
                    baselineMs,
                    rejectMicrovolts,
                    meansMs,
                    channels,
                    reference);
        }
    }

    @Kind("ffr")
    @Help("The frequency-following response, to a sound's envelope and to its fine structure.")
    record Ffr(
            @Help(WINDOW_HELP + " Left out, from 20 ms before the sound to 30 ms after it.")
            @Size(min = 2, max = 2)
            @Range(min = -10_000, max = 60_000)
            @Nullable
            List<Double> windowMs,

            @Help(BAND_HELP) @Default("[70, 2000]") @Size(min = 2, max = 2) @Range(min = 0.05, max = 4000)
            List<Double> bandHz,

            @Help(
                    "The span whose spectrum is taken. Left out, from 20 ms after the sound's start to 10 ms after its end.")
            @Size(min = 2, max = 2)
            @Range(min = -10_000, max = 60_000)
            @Nullable
            List<Double> steadyMs,

            @Help("The sound's pitch. Left out, it is taken from the sound.") @Range(min = 20, max = 4000) @Nullable
            Double fundamentalHz,

            @Help(REJECT_HELP) @Default("70") @Range(min = 0, max = 100_000)
            double rejectMicrovolts)
            implements Measure {
        public Ffr {
            requireRising("windowMs", windowMs);
            requireRising("bandHz", bandHz);
            requireRising("steadyMs", steadyMs);
        }

        @Override
        public String id() {
            return "ffr";
        }

        @Override
        public String title() {
            return "Frequency-following response";
        }

        @Override
        public Measure with(@Nullable List<Double> otherWindowMs, @Nullable List<Double> otherBandHz) {
            return new Ffr(
                    otherWindowMs == null ? windowMs : otherWindowMs,
                    Objects.requireNonNullElse(otherBandHz, bandHz),
                    steadyMs,
                    fundamentalHz,
                    rejectMicrovolts);
        }
    }

    @Kind("assr")
    @Help("The auditory steady-state response, at each rate of modulation.")
    record Assr(
            @Help("The rates to test in every condition. Left out, each sound's own.")
            @Default("[]")
            @Size(max = 32)
            @Range(min = 1, max = 1000)
            List<Double> modulationHz,

            @Help(WINDOW_HELP + " Left out, the length of the sound.")
            @Size(min = 2, max = 2)
            @Range(min = -10_000, max = 60_000)
            @Nullable
            List<Double> windowMs,

            @Help(BAND_HELP + " Left out, from a quarter of the lowest rate up.")
            @Size(min = 2, max = 2)
            @Range(min = 0.05, max = 4000)
            @Nullable
            List<Double> bandHz)
            implements Measure {
        public Assr {
            requireRising("windowMs", windowMs);
            requireRising("bandHz", bandHz);
            if (!modulationHz.stream().allMatch(hertz -> hertz >= 1 && hertz <= 1000)) {
                throw new IllegalArgumentException("A rate of modulation must be from 1 to 1000 Hz.");
            }
        }

        @Override
        public String id() {
            return "assr";
        }

        @Override
        public String title() {
            return "Auditory steady-state response";
        }

        @Override
        public Measure with(@Nullable List<Double> otherWindowMs, @Nullable List<Double> otherBandHz) {
            return new Assr(
                    modulationHz,
                    otherWindowMs == null ? windowMs : otherWindowMs,
                    otherBandHz == null ? bandHz : otherBandHz);
        }
    }
}
