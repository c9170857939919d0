package wavefive.rig.timing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.recording.Channel;
import wavefive.recording.Recording;
import wavefive.rig.TimingNotice;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.TimingResult;
import wavefive.sound.Ear;
import wavefive.stats.Medians;

/** Judges a recording of the {@link TimingSignal}. */
public final class TimingCheck {
    private static final int LEAST_RATE_HZ = 2000;

    /** A marker stands at the first sample after its pulse rose. The analysis allows for that in the same way. */
    private static final double MARKER_LATENESS_SAMPLES = 0.5;

    /** Several times what two ordinary crystals differ by. */
    private static final double MOST_DRIFT_PPM = 300;

    /** A single burst must be timed this well to show the sound's own jitter. */
    private static final double SINGLE_ERROR_SECONDS = 2e-5;

    /** An input may pick up this share of the other earphone's signal. */
    private static final double CROSSTALK = 0.5;

    private static final double MARGIN_SECONDS = 0.4;

    /** @param notes how the figures were got, and what was not tried */
    public record Measurement(TimingResult result, List<String> notes) {}

    private final RigProfile rig;
    private final Recording recording;
    private final List<TimingSignal.Burst> bursts;
    private final MarkerFit fit;
    private final List<String> faults = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** Where the bursts of one ear were found. */
    private record ChannelTiming(BurstFinder finder, Ear ear, BurstFinder.Found average) {}

    private TimingCheck(RigProfile rig, Recording recording, List<TimingSignal.Burst> bursts, MarkerFit fit) {
        this.rig = rig;
        this.recording = recording;
        this.bursts = bursts;
        this.fit = fit;
    }

    /** @param inputs the channel that each earphone's signal is wired to; with none, the stimulus artefact in the ABR channels is timed */
    public static Measurement of(RigProfile rig, Recording recording, Map<Ear, String> inputs, LocalDate today) {
        if (recording.rateHz() < LEAST_RATE_HZ) {
            throw new InputException(Text.format(
                    "The EEG has %s samples a second, too few to time a sound. Record at %d Hz or more.",
                    Text.number(recording.rateHz()), LEAST_RATE_HZ));
        }
        inputs.values().forEach(name -> place(recording, name));
        List<TimingSignal.Burst> bursts = TimingSignal.of(rig);
        List<MarkerFit.Arrival> arrivals = recording.markers().stream()
                .filter(marker -> marker.stimulus() && marker.code() != null)
                .map(marker -> new MarkerFit.Arrival(
                        (marker.sample() - MARKER_LATENESS_SAMPLES) / recording.rateHz(),
                        Objects.requireNonNull(marker.code())))
                .toList();
        Optional<MarkerFit> fit = MarkerFit.of(
                bursts.stream()
                        .mapToDouble(burst -> (double) burst.frame() / rig.rateHz())
                        .toArray(),
                arrivals);
        if (fit.isPresent()) {
            return new TimingCheck(rig, recording, bursts, fit.get()).judge(inputs, today);
        }
        String fault = arrivals.isEmpty()
                ? "No trigger arrived. Check the trigger cable and box, and the recorder's marker settings."
                : "The " + Text.count(arrivals.size(), "marker") + " of the EEG do not fit the " + bursts.size()
                        + " that were sent. Check that it is the recording of this check, and that the sound card runs at "
                        + rig.rateHz() + " Hz.";
        return new Measurement(new TimingResult(today.toString(), null, null, null, List.of(fault)), List.of());
    }

    private Measurement judge(Map<Ear, String> inputs, LocalDate today) {
        long from = Math.max(0, Math.round((due(0) - MARGIN_SECONDS) * recording.rateHz()));
        long to = Math.min(
                recording.samples(), Math.round((due(bursts.size() - 1) + MARGIN_SECONDS) * recording.rateHz()));
        if (due(0) < 0
                || due(bursts.size() - 1) * recording.rateHz() > to
                || recording.breaks().stream().anyMatch(at -> at > from && at < to)) {
            throw new InputException(
                    "The EEG does not hold the whole timing signal in one piece. Keep the recorder running, and make the check again.");
        }
        judgeCodes();
        double driftPpm = 1e6 * (fit.pace() - 1);
        List<ChannelTiming> traces = inputs.isEmpty() ? artefact(from, to) : wired(inputs, from, to);
        ChannelTiming best = traces.stream()
                .max(Comparator.comparingDouble(channelTiming -> channelTiming.average.snr()))
                .orElse(null);
        double jitterMs = jitterMs(best);
        if (jitterMs > TimingResult.TOLERANCE_MS) {
            faults.add(Text.format(
                    "The triggers jitter by %.2f ms against the sound, which leaves %.0f %% of a response at 1000 Hz. Send them on a channel of the sound card.",
                    jitterMs, TimingNotice.percentLeft(jitterMs, 1000)));
        } else if (Math.abs(driftPpm) > MOST_DRIFT_PPM) {
            faults.add(Text.format(
                    "The two clocks differ by %.0f ppm. Check the rate of the sound card and of the recorder.",
                    driftPpm));
        }
        if (best != null) {
            notes.add(Text.format(
                    "The delay is known to ±%.2f ms (95 %%).",
                    Math.max(
                            0.01,
                            2000
                                    * Math.hypot(
                                            best.average.errorSeconds(),
                                            1
                                                    / recording.rateHz()
                                                    / Math.sqrt(
                                                            12.0 * fit.markers().size())))));
        }
        return new Measurement(
                new TimingResult(
                        today.toString(),
                        best == null ? null : rounded(1000 * best.average.delaySeconds()),
                        rounded(jitterMs),
                        Math.round(10 * driftPpm) / 10.0,
                        faults),
                List.copyOf(notes));
    }

    private void judgeCodes() {
        Map<Integer, List<Integer>> arrived = new TreeMap<>();
        for (int i = 0; i < bursts.size(); i++) {
            MarkerFit.Arrival marker = fit.markers().get(i);
            arrived.computeIfAbsent(bursts.get(i).code(), first -> new ArrayList<>())
                    .add(
                            marker == null
                                    ? 0
                                    : marker.code() & rig.eeg().triggers().mask());
        }
        arrived.keySet().removeIf(code -> (code & rig.eeg().triggers().mask()) != code);
        arrived.forEach((code, codes) -> CodeFaults.of(code, codes).ifPresent(faults::add));
        if (fit.strays() > 0) {
            faults.add(
                    "The EEG has " + Text.count(fit.strays(), "marker")
                            + " too many. Check the trigger box's threshold, and what else is wired to the amplifier's trigger input.");
        }
    }

    private List<ChannelTiming> wired(Map<Ear, String> inputs, long from, long to) {
        List<ChannelTiming> traces = new ArrayList<>();
        new TreeMap<>(inputs).forEach((ear, channel) -> {
            var finder = new BurstFinder(
                    recording.read(List.of(place(recording, channel)), from, (int) (to - from))[0],
                    recording.rateHz(),
                    from / recording.rateHz());
            Ear opposite = ear == Ear.LEFT ? Ear.RIGHT : Ear.LEFT;
            ChannelTiming own = trace(finder, ear);
            ChannelTiming other = trace(finder, opposite);
            if (other.average.isClear() && own.average.size() < CROSSTALK * other.average.size()) {
                faults.add(Text.format(
                        "The ears are swapped: the %s earphone's input, %s, has the %s ear's sound. Swap the earphones' plugs, or left and right in the profile.",
                        ear.word(), channel, opposite.word()));
                traces.add(other);
            } else if (own.average.isClear()) {
                if (other.average.isClear() && other.average.size() > CROSSTALK * own.average.size()) {
                    faults.add("The " + ear.word() + " earphone's input, " + channel
                            + ", has the sound of both ears. Switch off any mono or surround setting of the system.");
                }
                traces.add(own);
            } else {
                faults.add("No sound was found on " + channel + ", the " + ear.word()
                        + " earphone's input, from 20 ms before its trigger to 40 ms after. Check the wire.");
            }
        });
        if (traces.size() == 2) {
            BurstFinder.Found first = traces.get(0).average;
            BurstFinder.Found second = traces.get(1).average;
            double apart = Math.abs(first.delaySeconds() - second.delaySeconds());
            if (apart
                    > TimingResult.TOLERANCE_MS / 1000 + 3 * Math.hypot(first.errorSeconds(), second.errorSeconds())) {
                faults.add(Text.format(
                        "The two ears' delays differ by %.2f ms. Switch off any delay or effect in the sound card's mixer.",
                        1000 * apart));
            }
        }
        return traces;
    }

    /** The two earphones' artefacts may cancel, so each is sought alone. */
    private List<ChannelTiming> artefact(long from, long to) {
        Function<List<String>, float[][]> read = names -> names.isEmpty()
                ? new float[0][]
                : recording.read(
                        names.stream().map(name -> place(recording, name)).toList(), from, (int) (to - from));
        float[][] reference = read.apply(rig.eeg().reference());
        List<ChannelTiming> traces = new ArrayList<>();
        for (String channel : rig.eeg().abrChannels()) {
            float[] microvolts = read.apply(List.of(channel))[0];
            for (float[] part : reference) {
                for (int i = 0; i < microvolts.length; i++) {
                    microvolts[i] -= part[i] / reference.length;
                }
            }
            var finder = new BurstFinder(microvolts, recording.rateHz(), from / recording.rateHz());
            rig.channels().ears().forEach(ear -> traces.add(trace(finder, ear)));
        }
        traces.removeIf(channelTiming -> !channelTiming.average.isClear());
        if (traces.isEmpty()) {
            faults.add(
                    "No stimulus artefact was found, so the delay is unknown. Lay an earphone on the electrodes' leads, or wire its signal to an input.");
        } else {
            notes.add("The stimulus artefact was timed. It cannot show whether the ears are swapped.");
        }
        return traces;
    }

    /** The bursts lie on the fitted line, however their markers scatter about it. */
    private ChannelTiming trace(BurstFinder finder, Ear ear) {
        return new ChannelTiming(
                finder,
                ear,
                finder.after(IntStream.range(0, bursts.size())
                        .filter(i -> bursts.get(i).ear() == ear)
                        .mapToDouble(this::due)
                        .toArray()));
    }

    private double jitterMs(@Nullable ChannelTiming channelTiming) {
        List<Integer> own = fit.markers().keySet().stream()
                .filter(i -> channelTiming != null
                        && channelTiming.ear == bursts.get(i).ear())
                .toList();
        List<BurstFinder.Found> singles = channelTiming == null
                ? List.of()
                : own.stream().map(i -> channelTiming.finder.after(arrival(i))).toList();
        double[] scatter;
        if (singles.size() > 1
                && Medians.of(singles.stream().mapToDouble(BurstFinder.Found::errorSeconds)) < SINGLE_ERROR_SECONDS) {
            scatter = singles.stream()
                    .mapToDouble(BurstFinder.Found::delaySeconds)
                    .toArray();
        } else {
            notes.add("Single bursts are lost in the noise, so the jitter is that of the triggers alone.");
            scatter = fit.markers().keySet().stream()
                    .mapToDouble(i -> arrival(i) - due(i))
                    .toArray();
        }
        double ofSampling = 1 / (12 * recording.rateHz() * recording.rateHz());
        return 1000 * Math.sqrt(Math.max(0, Signals.variance(scatter) - ofSampling));
    }

    private double due(int burst) {
        return fit.timeOf((double) bursts.get(burst).frame() / rig.rateHz());
    }

    private double arrival(int burst) {
        return Objects.requireNonNull(fit.markers().get(burst)).seconds();
    }

    private static double rounded(double milliseconds) {
        return Math.round(1000 * milliseconds) / 1000.0;
    }

    private static int place(Recording recording, String name) {
        List<String> names = recording.channels().stream().map(Channel::name).toList();
        return IntStream.range(0, names.size())
                .filter(c -> names.get(c).equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "The EEG has no channel \"" + name + "\". Choose from " + String.join(", ", names) + "."));
    }
}
