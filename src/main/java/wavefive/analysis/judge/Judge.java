package wavefive.analysis.judge;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import wavefive.analysis.estimate.Estimate;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Signals;
import wavefive.io.Parallel;
import wavefive.stats.SignFlipTest;

/** Measures a response and decides whether it is there. */
public final class Judge {
    /** The share of listeners without a response who are found to have one. */
    public static final double ALPHA = 0.01;
    /** With more, the least p that the draws can give would no longer be enough. */
    private static final int MAX_LOOKS = 40;
    /** A near miss must not read as absent: in a level series that would raise the threshold. */
    private static final double SUSPICIOUS = 0.05;
    /** Fixed, so that the same data always give the same p. */
    private static final long SEED = 5;
    /** With fewer, even a perfect response is matched by more than 1 % of the sign choices. */
    private static final int LEAST_PARTS = 9;

    /** About a tenth of an ordinary wave V. */
    private static final double QUIET_PULSES_MICROVOLTS = 0.025;
    /** One band excites only a part of the cochlea, and its wave V is smaller. */
    private static final double QUIET_BAND_MICROVOLTS = 0.01;
    /** With the nerve model, about a tenth of the virtual listener's wave V. */
    private static final double QUIET_MICROVOLTS_PER_RATE = 2.5e-7;
    /** The same with the half-wave regressor, for a sound at {@link #ORDINARY_DB}. */
    private static final double QUIET_MICROVOLTS_PER_PASCAL = 0.004;

    private static final double ORDINARY_DB = 65;
    /** Noise that exceeds the baseline's so many times is mostly other bands' responses. */
    private static final double LEAKAGE_RATIO = 1.5;
    /**
     * Other regressors have no published scale, so they also limit the EEG's noise over the root of the time, in
     * µV/√s: 2 µV for 10 minutes. In that time speech, at 12 dB after 43 minutes, reaches about 6 dB.
     */
    private static final double QUIET_EEG = 2 / Math.sqrt(600);

    /** However quiet the EEG, what such a regressor leaves unexplained of a response hides it in a short sound. */
    private static final double LEAST_SECONDS_FOR_ABSENT = 60;
    /** That part does not average out when a sound repeats, so 16 s of it must be distinct. */
    private static final int LEAST_PARTS_FOR_ABSENT = 32;

    /** Troughs must look so many times more like wave V than peaks do, and by so many noise deviations more. */
    private static final double INVERTED_RATIO = 1.1;

    private static final double INVERTED_MARGIN = 4;

    /** A finding with its noise and its test. */
    private record Tested(
            Finding finding, Waveform abr, double[] baseline, double noise, int parts, double plainP, int looks) {
        /** Bonferroni's bound, which holds at whichever look the recording ended. */
        double p() {
            return Math.min(1, looks * plainP);
        }

        WavePicker picker(boolean inverted) {
            var upright = new WavePicker(abr, baseline, noise);
            return inverted ? upright.inverted() : upright;
        }

        SearchWindow window() {
            return SearchWindow.of(finding.traits());
        }
    }

    private Judge() {}

    /**
     * @param findings all of one recording, since they share its electrodes and so its polarity
     * @param looks by condition, where more than one shares the error rate
     */
    public static List<Response> judge(List<Finding> findings, Map<String, Integer> looks) {
        List<Tested> tested = Parallel.map(findings, finding -> test(finding, looksAt(finding, looks)));
        boolean inverted = looksInverted(tested);
        return Parallel.map(tested, one -> response(one, verdict(one, inverted)));
    }

    /** Whole sentences for the user. */
    public static List<String> warnings(List<Response> responses) {
        return responses.stream().anyMatch(response -> response.verdict().inverted())
                ? List.of("The montage looks inverted: wave V points down, so the waves are marked at troughs. Check"
                        + " that the vertex electrode is on the positive input and the earlobe on the negative one.")
                : List.of();
    }

    /** A pool has been looked at whenever a member has. */
    private static int looksAt(Finding finding, Map<String, Integer> looks) {
        int ofMembers = finding.members().stream()
                .mapToInt(member -> looks.getOrDefault(member, 0))
                .sum();
        return Math.min(MAX_LOOKS, Math.max(ofMembers, looks.getOrDefault(finding.condition(), 1)));
    }

    private static Tested test(Finding finding, int looks) {
        double[] baseline = Measures.baseline(finding.estimate());
        double noise = Math.max(Math.sqrt(Signals.variance(baseline)), Measures.scatter(finding.fakes()));
        List<double[]> parts = finding.evidence().stream()
                .flatMap(evidence -> evidence.parts().stream())
                .toList();
        double p = SignFlipTest.p(parts, Response.DRAWS, SEED);
        return new Tested(finding, Views.abr(finding.estimate().response()), baseline, noise, parts.size(), p, looks);
    }

    /** The clearer a response, the more it counts. A pool would count its members twice. */
    private static boolean looksInverted(List<Tested> all) {
        List<Tested> present = all.stream()
                .filter(one -> one.p() <= ALPHA && one.finding.members().isEmpty())
                .toList();
        double peaks = 0;
        double troughs = 0;
        for (Tested one : present) {
            peaks += one.picker(false).likeness(one.window());
            troughs += one.picker(true).likeness(one.window());
        }
        return troughs > INVERTED_RATIO * peaks + INVERTED_MARGIN * Math.sqrt(present.size());
    }

    private static Verdict verdict(Tested tested, boolean inverted) {
        if (tested.p() <= ALPHA) {
            return new Verdict.Present(tested.picker(inverted).pick(tested.window()), inverted);
        }
        if (tested.parts < LEAST_PARTS) {
            return new Verdict.Inconclusive("There is too little data to test. Record for longer.");
        }
        if (tested.plainP <= SUSPICIOUS) {
            return new Verdict.Inconclusive("There is a hint of a response. Record for longer.");
        }
        if (tested.noise > LEAKAGE_RATIO * Math.sqrt(Signals.variance(tested.baseline))) {
            return new Verdict.Inconclusive("What leaks in from the other bands could hide a response.");
        }
        if (!isQuiet(tested.finding, tested.noise)) {
            return new Verdict.Inconclusive("The noise could still hide a response. Record for longer.");
        }
        if (!tested.finding.regressor().needsPulses()
                && (tested.finding.seconds() < LEAST_SECONDS_FOR_ABSENT || tested.parts < LEAST_PARTS_FOR_ABSENT)) {
            return new Verdict.Inconclusive(
                    "There is too little sound to rule out a response. Play more, and vary it.");
        }
        return new Verdict.Absent();
    }

    private static Response response(Tested tested, Verdict verdict) {
        Finding finding = tested.finding;
        return new Response(
                finding.condition(),
                finding.members(),
                finding.traits(),
                finding.fakes().size(),
                finding.regressor(),
                finding.regressor().unit(),
                finding.trials(),
                finding.seconds(),
                finding.estimate().response(),
                tested.abr,
                tested.noise,
                Measures.snrDb(finding.estimate()),
                tested.p(),
                verdict,
                Measures.detail(finding));
    }

    /** Empty unless both can be halved. */
    public static Optional<AbrResult.Comparison> compare(Finding first, Finding second) {
        List<Waveform> halves =
                Estimate.mean(List.of(first.estimate(), second.estimate())).halves();
        if (halves.isEmpty()) {
            return Optional.empty();
        }
        double r = Measures.correlation(
                first.estimate().response(), second.estimate().response());
        double ceiling = Measures.correlation(halves.get(0), halves.get(1));
        return Optional.of(
                new AbrResult.Comparison(first.condition(), second.condition(), first.regressor(), r, ceiling));
    }

    private static boolean isQuiet(Finding finding, double noise) {
        Traits traits = finding.traits();
        double limit =
                switch (finding.regressor().quantity()) {
                    case PULSES ->
                        traits != null && traits.facet().bandHz() != null
                                ? QUIET_BAND_MICROVOLTS
                                : QUIET_PULSES_MICROVOLTS;
                    case SPIKE_RATE -> QUIET_MICROVOLTS_PER_RATE;
                    case PRESSURE ->
                        QUIET_MICROVOLTS_PER_PASCAL
                                * (traits == null ? 1 : Signals.amplitudeRatio(ORDINARY_DB - traits.levelDb()));
                };
        double precision =
                finding.evidence().stream().mapToDouble(Evidence::precision).sum();
        return noise <= limit && (finding.regressor().needsPulses() || 1 / Math.sqrt(precision) <= QUIET_EEG);
    }
}
