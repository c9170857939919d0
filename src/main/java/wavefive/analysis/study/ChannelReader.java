package wavefive.analysis.study;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import wavefive.analysis.align.Placement;
import wavefive.dsp.Resampler;
import wavefive.io.InputException;
import wavefive.recording.Channel;
import wavefive.recording.Recording;
import wavefive.recording.Stretch;

/** Reads any channels of a placed trial on the player's clock. Safe from many threads. */
public final class ChannelReader {
    /** Bounds the raw samples that are in memory at once. */
    private static final int VALUES_AT_ONCE = 1 << 23;

    private record Rates(double fromHz, double toHz) {}

    /** A whole factor comes first, since one steep filter for every start would take a hundred megabytes. */
    private record Stages(int factor, Resampler coarse, Resampler fine) {
        static Stages of(Rates rates) {
            int factor = Math.max(1, (int) (rates.fromHz / rates.toHz / 2));
            return new Stages(
                    factor,
                    new Resampler(factor, 1, Resampler.QUICK),
                    Resampler.forAnyStart(rates.fromHz / factor, rates.toHz, Resampler.SHARP));
        }

        int reach() {
            return coarse.reach() + factor * (fine.reach() + 1);
        }
    }

    private final double earphoneDelayMs;
    private final Map<Rates, Stages> resamplers = new ConcurrentHashMap<>();

    public ChannelReader(double earphoneDelayMs) {
        this.earphoneDelayMs = earphoneDelayMs;
    }

    /**
     * One new row of {@code count} samples for each channel, in µV, corrected for drift and not delayed. The sound
     * reaches the ear at sample {@code samplesBefore}. Nothing is filtered but what the rate cannot hold. Each row is
     * shifted to start near zero, so that filters start from rest. Beyond the recording or a break, its edge is held.
     */
    public float[][] read(Placement trial, List<String> channels, double rateHz, int samplesBefore, int count) {
        Stretch stretch = trial.stretch();
        Recording recording = stretch.recording();
        Stages stages = resamplers.computeIfAbsent(new Rates(trial.rateHz(), rateHz), Stages::of);
        double step = trial.rateHz() / rateHz;
        double start = trial.onsetSample() + earphoneDelayMs / 1000 * trial.rateHz() - samplesBefore * step;
        long first = (long) Math.floor(start) - stages.reach();
        int length = Math.toIntExact((long) Math.ceil(count * step) + 2L * stages.reach() + 2);
        long from = Math.min(Math.max(stretch.from(), first), stretch.to() - 1);
        int recorded = (int) Math.max(1, Math.min(stretch.to(), first + length) - from);
        List<Integer> places =
                channels.stream().map(name -> placeOf(recording, name)).toList();
        float[][] rows = new float[places.size()][];
        int atOnce = Math.max(1, VALUES_AT_ONCE / recorded);
        for (int done = 0; done < rows.length; done += atOnce) {
            float[][] raw = recording.read(places.subList(done, Math.min(rows.length, done + atOnce)), from, recorded);
            for (int c = 0; c < raw.length; c++) {
                float[] held = new float[length];
                for (int i = 0; i < length; i++) {
                    held[i] = raw[c][(int) Math.max(0, Math.min(recorded - 1, first + i - from))] - raw[c][0];
                }
                rows[done + c] = stages.fine.apply(stages.coarse.apply(held), (start - first) / stages.factor, count);
            }
        }
        return rows;
    }

    /** The names of the channels that can be read. */
    public static List<String> voltages(Recording recording) {
        return recording.channels().stream()
                .filter(Channel::isVoltage)
                .map(Channel::name)
                .toList();
    }

    private static int placeOf(Recording recording, String name) {
        List<String> names = recording.channels().stream().map(Channel::name).toList();
        int place = names.indexOf(name);
        for (int i = 0; place < 0 && i < names.size(); i++) {
            place = names.get(i).strip().equalsIgnoreCase(name.strip()) ? i : -1;
        }
        if (place < 0 || !recording.channels().get(place).isVoltage()) {
            throw new InputException(
                    recording.file(), "has no EEG channel \"" + name + "\". It has " + voltages(recording) + ".");
        }
        return place;
    }
}
