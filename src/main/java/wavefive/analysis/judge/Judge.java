package wavefive.analysis.judge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import wavefive.analysis.clean.InterferenceLine;
import wavefive.analysis.estimate.Estimate;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.ResponseWindow;
import wavefive.analysis.input.Species;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;
import wavefive.io.Parallel;
import wavefive.io.Text;

/** Decides for each condition of a recording whether its response is there, and names the waves. */
public final class Judge {
    /** The share of listeners without a response who are found to have one. */
    public static final double ALPHA = 0.01;

    /** With more, the least p that the draws can give would no longer be enough. */
    private static final int MAX_LOOKS = 40;

    /** A near miss must not read as absent: in a level series that would raise the threshold. */
    private static final double SUSPICIOUS = 0.05;

    /** With fewer, even a perfect response is matched by more than 1 % of the sign choices. */
    private static final int LEAST_PARTS = 9;

    /** Noise that exceeds the baseline's so many times is mostly other bands' responses. */
    private static final double LEAKAGE_RATIO = 1.5;

    /** However quiet the EEG, what a waveform regressor leaves unexplained of a response hides it in a short sound. */
    private static final double LEAST_SECONDS_FOR_ABSENT = 60;

    /** That part does not average out when a sound repeats, so 16 s of it must be distinct. */
    private static final int LEAST_PARTS_FOR_ABSENT = 32;

    /** Troughs must look so many times more like wave V than peaks do, and by so many noise deviations more. */
    private static final double INVERTED_RATIO = 1.1;

    private static final double INVERTED_MARGIN = 4;

    /** Clicks this near the mains frequency share all its harmonics for seconds on end. */
    private static final double LOCKED_HZ = 0.1;

    /** Above any listener's own response at the click rate. */
    private static final double SURE_HUM_MICROVOLTS = 0.3;

    /**
     * @param warnings whole sentences for the user
     * @param lockedLines the interference that only the averages showed
     */
    public record Judged(List<Response> responses, List<String> warnings, List<InterferenceLine> lockedLines) {}

    private final VerdictContext verdictContext;
    private final AnalysisSettings settings;
    private final List<TestedResponse> all;
    private final List<String> doubts = new ArrayList<>();
    private final boolean inverted;

    private Judge(List<ConditionEstimate> findings, VerdictContext verdictContext) {
        this.verdictContext = verdictContext;
        settings = verdictContext.settings();
        all = Parallel.map(
                findings,
                conditionEstimate ->
                        TestedResponse.of(conditionEstimate, settings, looksAt(conditionEstimate, settings.looks())));
        inverted = settings.species() == Species.HUMAN && looksInverted(all, settings.species());
    }

    /** @param findings all of one recording, since they share its electrodes, its polarity and its faults */
    public static Judged judge(List<ConditionEstimate> findings, VerdictContext verdictContext) {
        return new Judge(findings, verdictContext).outcome();
    }

    private Judged outcome() {
        List<String> warnings = new ArrayList<>();
        misplacedResponse().ifPresent(warnings::add);
        cancellingChannels().ifPresent(warnings::add);
        doubts.addAll(warnings);
        doubts.addAll(verdictContext.doubts());
        if (inverted) {
            warnings.add("The montage looks inverted: wave V points down, so the waves are marked at troughs. Check"
                    + " that the vertex electrode is on the positive input and the earlobe on the negative one.");
        }
        List<Response> alone = Parallel.map(all, one -> response(one, picker(one)));
        Map<Response, Double> expected = SeriesLatencies.expectedMs(alone, settings);
        List<Response> responses =
                Parallel.map(IntStream.range(0, all.size()).boxed().toList(), i -> {
                    Double ms = expected.get(alone.get(i));
                    return ms == null
                            ? alone.get(i)
                            : response(
                                    all.get(i),
                                    picker(all.get(i)).expecting(ms, SeriesLatencies.spreadMs(settings.species())));
                });
        return new Judged(
                responses,
                warnings,
                all.stream().flatMap(one -> one.lockedLines().stream()).toList());
    }

    /** A pool has been looked at whenever a member has. */
    private static int looksAt(ConditionEstimate conditionEstimate, Map<String, Integer> looks) {
        int ofMembers = conditionEstimate.members().stream()
                .mapToInt(member -> looks.getOrDefault(member, 0))
                .sum();
        return Math.min(MAX_LOOKS, Math.max(ofMembers, looks.getOrDefault(conditionEstimate.condition(), 1)));
    }

    /** The clearer a response, the more it counts. A pool would count its members twice. */
    private static boolean looksInverted(List<TestedResponse> all, Species species) {
        List<TestedResponse> present = all.stream()
                .filter(one -> one.isSignificant() && one.finding().members().isEmpty() && !one.isMisplaced())
                .toList();
        double peaks = 0;
        double troughs = 0;
        for (TestedResponse one : present) {
            peaks += one.view().picker(species, one.finding().window(), false).likeness();
            troughs += one.view().picker(species, one.finding().window(), true).likeness();
        }
        return troughs > INVERTED_RATIO * peaks + INVERTED_MARGIN * Math.sqrt(present.size());
    }

    /** Streams that share a trial leak into each other at any lag, so one clear response in its place clears the delay. */
    private Optional<String> misplacedResponse() {
        double inPlace =
                all.stream().mapToDouble(one -> one.inside().deviations()).max().orElse(0);
        return all.stream()
                .filter(one -> one.isMisplaced() && one.elsewhere().deviations() > inPlace)
                .max(Comparator.comparingDouble(one -> one.elsewhere().deviations()))
                .map(one -> Text.format(
                        "\"%s\" has a response at %.1f ms: is the delay right? If that is its wave V, the recording is"
                                + " off its markers, and --earphone-delay-ms %.0f would put it in place.",
                        one.finding().condition(),
                        one.elsewhere().lagMs(),
                        settings.earphoneDelayMs()
                                + one.elsewhere().lagMs()
                                - one.finding().window().expectedMs()));
    }

    private Optional<String> cancellingChannels() {
        for (TestedResponse one : all) {
            if (one.isSignificant() || one.finding().channels().isEmpty()) {
                continue;
            }
            double least = Math.max(PeakToTrough.CLEAR_DEVIATIONS, 2 * clearness(one, one.estimate()));
            List<String> responding = one.finding().channels().entrySet().stream()
                    .filter(channel -> clearness(one, channel.getValue()) > least)
                    .map(Map.Entry::getKey)
                    .toList();
            if (!responding.isEmpty()) {
                return Optional.of("\"" + one.finding().condition() + "\" shows in " + String.join(" and ", responding)
                        + ", but not in the mean of the channels: they cancel, or one is noisy. Choose others with"
                        + " --channels, or subtract one from another with --reference.");
            }
        }
        return Optional.empty();
    }

    /** Of the largest swing in wave V's window, in deviations of the noise. */
    private static double clearness(TestedResponse tested, Estimate estimate) {
        ResponseWindow window = tested.finding().window();
        return TestedResponse.View.of(estimate, tested.finding().fakes(), window.filter())
                .swings(window.fallMs())
                .clearest(ms ->
                        ms >= window.waveV().fromMs() && ms <= window.waveV().toMs())
                .deviations();
    }

    private WavePicker picker(TestedResponse tested) {
        return tested.view().picker(settings.species(), tested.finding().window(), inverted);
    }

    private Verdict verdict(TestedResponse tested, WavePicker picker) {
        ConditionEstimate conditionEstimate = tested.finding();
        String twin = verdictContext.confounded().get(conditionEstimate.condition());
        if (twin != null) {
            return new Verdict.Inconclusive("Its response cannot be separated from that of \"" + twin
                    + "\", whose timing is tied to its own. Give each stream its own random times or sound.");
        }
        Double rateHz = conditionEstimate.averagedPerSecond();
        if (rateHz != null
                && Math.abs(rateHz - settings.mainsHz()) < LOCKED_HZ
                && verdictContext.humMicrovolts() > SURE_HUM_MICROVOLTS) {
            return new Verdict.Inconclusive(
                    "The rate is the mains frequency, so a response cannot be told from hum. Choose another rate.");
        }
        if (tested.isSignificant()) {
            return new Verdict.Present(picker.pick(), inverted);
        }
        return whyNotAbsent(tested).<Verdict>map(Verdict.Inconclusive::new).orElseGet(Verdict.Absent::new);
    }

    private Optional<String> whyNotAbsent(TestedResponse tested) {
        ConditionEstimate conditionEstimate = tested.finding();
        Double smallest = tested.bound().smallestNormal();
        if (!doubts.isEmpty()) {
            return Optional.of("The recording could be the cause. " + doubts.get(0));
        }
        if (tested.parts() < LEAST_PARTS) {
            return Optional.of(
                    tested.lockedLines().isEmpty()
                            ? "There is too little data to test. Record for longer."
                            : "Interference that is locked to the rate could hide a response. Choose another rate.");
        }
        if (tested.plainP() <= SUSPICIOUS) {
            return Optional.of("There is a hint of a response. Record for longer.");
        }
        if (smallest == null) {
            return Optional.of("No response was found, but there is no human norm for this "
                    + (settings.species() == Species.HUMAN ? "sound, regressor or pool" : "species")
                    + " by which to rule one out.");
        }
        if (tested.bound().upper() >= smallest) {
            return Optional.of(
                    tested.view().overBaseline() > LEAKAGE_RATIO
                            ? "What leaks in from the other bands could hide a response."
                            : "The noise could still hide a response. Record for longer.");
        }
        if (!conditionEstimate.regressor().needsPulses()
                && (conditionEstimate.seconds() < LEAST_SECONDS_FOR_ABSENT
                        || tested.parts() < LEAST_PARTS_FOR_ABSENT)) {
            return Optional.of("There is too little sound to rule out a response. Play more, and vary it.");
        }
        return Optional.empty();
    }

    private Response response(TestedResponse tested, WavePicker picker) {
        ConditionEstimate conditionEstimate = tested.finding();
        Verdict verdict = verdict(tested, picker);
        return new Response(
                conditionEstimate.condition(),
                conditionEstimate.members(),
                conditionEstimate.traits(),
                conditionEstimate.fakes().size(),
                conditionEstimate.regressor(),
                conditionEstimate.regressor().unit(),
                conditionEstimate.trials(),
                conditionEstimate.seconds(),
                tested.estimate().response(),
                tested.view().abr(),
                tested.view().noise(),
                ResponseFigures.snrDb(tested.estimate()),
                tested.p(),
                verdict,
                ResponseFigures.detail(conditionEstimate, tested.estimate(), channels(tested, verdict)),
                conditionEstimate.window().filter(),
                conditionEstimate.window().tested(),
                tested.bound(),
                conditionEstimate.sweeps());
    }

    /** A channel has no test of its own: its waves are sought where the mean of the channels has a wave V. */
    private List<Detail.Channel> channels(TestedResponse tested, Verdict verdict) {
        ResponseWindow window = tested.finding().window();
        return tested.finding().channels().entrySet().stream()
                .map(channel -> {
                    Estimate estimate = channel.getValue().map(raw -> LockedLines.without(tested.lockedLines(), raw));
                    TestedResponse.View view = TestedResponse.View.of(estimate, List.of(), window.filter());
                    List<Wave> waves = verdict.wave(Wave.Name.V)
                            .map(five -> view.picker(settings.species(), window, inverted)
                                    .expecting(five.latencyMs(), SeriesLatencies.spreadMs(settings.species()))
                                    .pick())
                            .orElse(List.of());
                    return new Detail.Channel(channel.getKey(), estimate.response(), view.abr(), view.noise(), waves);
                })
                .toList();
    }

    /** Empty unless both can be halved. */
    public static Optional<AbrResult.Comparison> compare(ConditionEstimate first, ConditionEstimate second) {
        List<Waveform> halves =
                Estimate.mean(List.of(first.estimate(), second.estimate())).halves();
        if (halves.isEmpty()) {
            return Optional.empty();
        }
        double r = ResponseFigures.correlation(
                first.estimate().response(), second.estimate().response());
        double ceiling = ResponseFigures.correlation(halves.get(0), halves.get(1));
        return Optional.of(
                new AbrResult.Comparison(first.condition(), second.condition(), first.regressor(), r, ceiling));
    }
}
