package wavefive.session.live;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wavefive.analysis.clean.RawNoise;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.input.Measure;
import wavefive.analysis.result.AbrResult;
import wavefive.dsp.Signals;
import wavefive.io.Text;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.StoppingRule;
import wavefive.paradigm.schedule.ClipPart;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.regressor.PulseFile;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.profile.RigProfile;

/**
 * Estimates how long the planned ABR will take in the noise that the EEG has now.
 *
 * @param sweeps the pulses of the condition that has the fewest; 0 if the plan is no ABR to pulses
 * @param targetNanovolts the residual noise to reach
 */
public record NoiseForecast(double planSeconds, long sweeps, double targetNanovolts) {
    /** A tenth of a wave V of 0.3 µV, which is a small one at ordinary levels. */
    private static final double USUAL_TARGET_NANOVOLTS = 30;

    private static final int USUAL_CLICKS_PER_SECOND = 40;
    private static final int MOST_LINES_NAMED = 3;

    /** No electrode on a living head is so quiet. */
    private static final double FLAT_MICROVOLTS = 0.01;

    public static NoiseForecast of(Paradigm paradigm, Schedule schedule, Function<String, Path> locate) {
        Map<String, Integer> inFile = new HashMap<>();
        Map<String, Long> inCondition = new HashMap<>();
        for (Step.Trial trial : schedule.trials()) {
            for (ClipPart clipPart : schedule.clipOf(trial).tracks()) {
                if (clipPart.pulsesFile() != null
                        && !trial.practice()
                        && !clipPart.facet().fake()) {
                    inCondition.merge(
                            clipPart.condition(),
                            (long) inFile.computeIfAbsent(
                                    clipPart.pulsesFile(), file -> PulseFile.read(locate.apply(file)).length),
                            Long::sum);
                }
            }
        }
        StoppingRule rule = paradigm.stopping();
        // A search shares its sweeps out among levels that are not known yet.
        boolean foreseeable = paradigm.analysis().measure() instanceof Measure.Abr
                && schedule.adaptation().isEmpty();
        return new NoiseForecast(
                schedule.seconds(),
                foreseeable ? inCondition.values().stream().min(Long::compare).orElse(0L) : 0,
                rule == null || rule.onNoiseNanovolts() == null ? USUAL_TARGET_NANOVOLTS : rule.onNoiseNanovolts());
    }

    /** The noise, the interference and the time that they cost, as a sentence or two each. */
    public List<String> inWords(LiveEeg.Strip strip, RigProfile.Eeg montage) {
        LiveEeg.Strip referenced = strip.against(montage.reference());
        List<Integer> channels = IntStream.range(0, strip.channels().size())
                .filter(c -> montage.abrChannels().stream()
                        .anyMatch(name ->
                                name.strip().equalsIgnoreCase(strip.channels().get(c))))
                .boxed()
                .toList();
        String flat = channels.stream()
                .filter(c ->
                        Signals.variance(Signals.toDoubles(strip.microvolts().get(c)))
                                < FLAT_MICROVOLTS * FLAT_MICROVOLTS)
                .map(strip.channels()::get)
                .collect(Collectors.joining(", "));
        if (channels.isEmpty() || !flat.isEmpty()) {
            return List.of(
                    channels.isEmpty()
                            ? "The stream has none of the ABR channels."
                            : "No signal on " + flat + ". Check the electrode.");
        }
        float[] mean = new float[strip.microvolts().get(0).length];
        for (int c : channels) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += referenced.microvolts().get(c)[i] / channels.size();
            }
        }
        RawNoise noise = RawNoise.of(mean, strip.rateHz());
        return List.of(
                "Noise: " + Text.significant(noise.microvolts(), 2) + " µV RMS in " + FilterBand.ABR.label() + ".",
                "Interference: "
                        + (noise.lines().isEmpty()
                                ? "none found"
                                : noise.lines().stream()
                                        .limit(MOST_LINES_NAMED)
                                        .map(line ->
                                                new AbrResult.Interference(line.hertz(), line.microvolts(), 1).label())
                                        .collect(Collectors.joining(", ")))
                        + ".",
                time(noise.microvolts()));
    }

    /** The noise of an average falls with the root of its sweeps. */
    String time(double noiseMicrovolts) {
        double needed = Math.pow(1000 * noiseMicrovolts / targetNanovolts, 2);
        if (sweeps == 0) {
            return Text.format(
                    "Time: this plan has no forecast. Clicks at %d a second would need about %s to get the noise down to %s nV.",
                    USUAL_CLICKS_PER_SECOND,
                    Text.duration(Math.ceil(needed / USUAL_CLICKS_PER_SECOND)),
                    Text.number(targetNanovolts));
        }
        return Text.format(
                "Time: about %s to get the noise down to %s nV. The plan takes %s, and would leave %s nV.",
                Text.duration(Math.ceil(planSeconds * needed / sweeps)),
                Text.number(targetNanovolts),
                Text.duration(planSeconds),
                Text.significant(1000 * noiseMicrovolts / Math.sqrt((double) sweeps), 2));
    }
}
