package wavefive.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.analysis.SessionSums;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.clean.EpochReader;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.io.Cache;
import wavefive.io.Parallel;
import wavefive.io.Text;
import wavefive.recording.Channel;
import wavefive.recording.Marker;
import wavefive.recording.Stretch;
import wavefive.regressor.Regressors;
import wavefive.rig.profile.Output;
import wavefive.session.Session;
import wavefive.session.live.InterimLooks;
import wavefive.session.review.SessionAnalysis;
import wavefive.session.review.SessionTrials;
import wavefive.simulation.amplifier.EegNoise;
import wavefive.testing.Sessions;
import wavefive.testing.StubRecording;

/**
 * The shipped screening's looks and verdict, on nothing but the virtual listener's noise. No sound is played.
 */
class DeafScreeningTest {
    private static final int LISTENERS = Integer.getInteger("wavefive.deafListeners", 20);
    private static final int RATE_HZ = 10_000;

    private record Noise(float[] microvolts) implements StubRecording {
        @Override
        public Path file() {
            return Path.of("noise");
        }

        @Override
        public double rateHz() {
            return RATE_HZ;
        }

        @Override
        public long samples() {
            return microvolts.length;
        }

        @Override
        public List<Channel> channels() {
            return List.of(new Channel("EP1", "µV"));
        }

        @Override
        public List<Marker> markers() {
            return List.of();
        }

        @Override
        public float[][] read(List<Integer> channels, long from, int count) {
            return new float[][] {Arrays.copyOfRange(microvolts, (int) from, (int) from + count)};
        }
    }

    /** For speed the plan is cut to ten trials of 1.5 s, and there is one electrode. */
    @Test
    void atMostTwoInAHundredEndPresent(@TempDir Path folder) throws IOException {
        Session session = Sessions.create(
                folder,
                Files.readString(Path.of("hardware/virtual.json")),
                Files.readString(Path.of("paradigms/click-screening.json"))
                        .replace("\"$trials\"", "10")
                        .replace("\"$trialSeconds\"", "1.5")
                        .replace("\"trials\": 20, \"trialSeconds\": 9", "")
                        .replace("\"both\",", "\"both\""));
        var regressors = new Regressors(new Cache(folder.resolve("cache")));

        List<Response> ends = Parallel.map(
                IntStream.range(0, LISTENERS).boxed().toList(), seed -> screen(session, regressors, seed, 1));

        long present = ends.stream()
                .filter(end -> end.verdict() instanceof Verdict.Present)
                .count();
        long belowOne = ends.stream().filter(end -> end.p() < 1).count();
        System.out.println(Text.format("%d of %d end present; %d have p below 1", present, LISTENERS, belowOne));
        // Of a few listeners, one is no evidence against a rate of 1 %.
        assertThat(present).isLessThanOrEqualTo(Math.max(1, LISTENERS / 50));
        // Five looks leave a p below 1 to a fifth of them. Without the correction it would be all.
        double spread = 3 * Math.sqrt(LISTENERS * 0.2 * 0.8);
        assertThat((double) belowOne).isBetween(Math.max(1, 0.2 * LISTENERS - spread), 0.2 * LISTENERS + spread);
    }

    /** At its shipped length, with both electrodes. One in twenty has a hint of a response by chance. */
    @Test
    void mostEndAbsent(@TempDir Path folder) throws IOException {
        Session session = Sessions.create(
                folder,
                Files.readString(Path.of("hardware/virtual.json")),
                Files.readString(Path.of("paradigms/click-screening.json")));
        var regressors = new Regressors(new Cache(folder.resolve("cache")));
        int listeners = Math.max(2, LISTENERS / 10);

        long absent = Parallel.map(
                        IntStream.range(0, listeners).boxed().toList(), seed -> screen(session, regressors, seed, 2))
                .stream()
                .filter(end -> end.verdict() instanceof Verdict.Absent)
                .count();

        System.out.println(Text.format("%d of %d end absent", absent, listeners));
        assertThat((double) absent).isGreaterThanOrEqualTo(0.85 * listeners);
    }

    private static Response screen(Session session, Regressors regressors, int seed, int electrodes) {
        InterimLooks looks =
                InterimLooks.of(session.info().paradigm(), session.schedule()).get("click");
        AnalysisSettings settings = SessionAnalysis.settings(session).toBuilder()
                .channels(List.of("EP1"))
                .looks(Map.of("click", looks.count()))
                .build();
        List<PlayedTrial> trials = SessionTrials.planned(session);
        var listener = ((Output.Virtual) session.info().rig().output()).listener();
        int trialSamples = (int) Math.round((trials.get(0).seconds() + 0.1) * RATE_HZ);
        float[][] rows = new EegNoise(listener.noise(), electrodes, RATE_HZ, new SplittableRandom(seed))
                .next((trials.size() + 2) * trialSamples);
        float[] mean = new float[rows[0].length];
        for (float[] row : rows) {
            IntStream.range(0, mean.length).forEach(i -> mean[i] += row[i] / electrodes);
        }
        var noise = new Noise(mean);
        var reader = new EpochReader(List.of(noise), settings);
        var sessionSums = new SessionSums(trials, settings, regressors);
        Set<Integer> completed = new HashSet<>();
        List<Response> found = List.of();
        for (PlayedTrial trial : trials) {
            var all = new Stretch(noise, 0, noise.samples());
            sessionSums.add(new AlignedTrial(trial, all, trial.number() * trialSamples, RATE_HZ), reader);
            completed.add(trial.number());
            if (looks.afterTrials().contains(completed.size())) {
                found = sessionSums.leadingResponses(looks.responses());
                if (looks.decide(found, completed).finishes()) {
                    break;
                }
            }
        }
        return found.get(0);
    }
}
