package wavefive.analysis.clean;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import wavefive.analysis.align.AlignedTrial;
import wavefive.dsp.Resampler;
import wavefive.io.InputException;
import wavefive.recording.Channel;
import wavefive.recording.Recording;
import wavefive.recording.Stretch;

/** Reads any channels of a placed trial on the player's clock. Safe from many threads. */
public final class ChannelReader {
    /** Bounds the raw samples that are in memory at once. */
    private static final int VALUES_AT_ONCE = 1 << 23;

    private record Rates(double fromHz, double toHz, boolean sharp) {}

    /** Decimating by a whole factor comes first, since one steep filter for every start would take a hundred megabytes. */
    private record Stages(int factor, Resampler coarse, Resampler fine) {
        static Stages of(Rates rates) {
            int factor = rates.sharp ? Math.max(1, (int) (rates.fromHz / rates.toHz / 2)) : 1;
            return new Stages(
                    factor,
                    new Resampler(factor, 1, Resampler.QUICK),
                    Resampler.forAnyStart(
                            rates.fromHz / factor, rates.toHz, rates.sharp ? Resampler.SHARP : Resampler.QUICK));
        }

        int reach() {
            return coarse.reach() + factor * (fine.reach() + 1);
        }
    }

    /**
     * The raw samples that one trial needs.
     *
     * @param first the recording's sample at index 0 of a raw row
     * @param start the position in a raw row of the first resampled sample
     */
    record RawRange(Stretch stretch, Stages stages, long first, int length, double start, int count) {
        /** Beyond the recording or a break, the edge's value is held: a step to zero would look like a huge event. */
        float[][] read(List<Integer> channels) {
            long from = Math.min(Math.max(stretch.from(), first), stretch.to() - 1);
            int recorded = (int) Math.max(1, Math.min(stretch.to(), first + length) - from);
            float[][] rows = stretch.recording().read(channels, from, recorded);
            if (recorded < length) {
                for (int c = 0; c < rows.length; c++) {
                    float[] held = new float[length];
                    for (int i = 0; i < length; i++) {
                        held[i] = rows[c][(int) Math.max(0, Math.min(recorded - 1, first + i - from))];
                    }
                    rows[c] = held;
                }
            }
            return rows;
        }

        /** The index in a raw row of a sample of the recording, kept within what was recorded. */
        int indexOf(double sample) {
            return (int) Math.max(
                    0, Math.min(length, Math.min(stretch.to(), Math.max(stretch.from(), sample)) - first));
        }

        float[] resampled(float[] raw) {
            return stages.fine.apply(stages.factor == 1 ? raw : stages.coarse.apply(raw), start / stages.factor, count);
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
     * shifted to start near zero, so that filters start from rest.
     */
    public float[][] read(AlignedTrial trial, List<String> channels, double rateHz, int samplesBefore, int count) {
        RawRange range = range(trial, rateHz, true, samplesBefore, count);
        List<Integer> places = channels.stream()
                .map(name -> placeOf(trial.stretch().recording(), name))
                .toList();
        float[][] rows = new float[places.size()][];
        int atOnce = Math.max(1, VALUES_AT_ONCE / range.length);
        for (int done = 0; done < rows.length; done += atOnce) {
            float[][] raw = range.read(places.subList(done, Math.min(rows.length, done + atOnce)));
            for (int c = 0; c < raw.length; c++) {
                rows[done + c] = range.resampled(WorkingChannels.withoutOffset(raw[c]));
            }
        }
        return rows;
    }

    /** @param sharp false for a quicker filter, which does for a signal far below half the rate */
    RawRange range(AlignedTrial trial, double rateHz, boolean sharp, int samplesBefore, int count) {
        Stages stages = resamplers.computeIfAbsent(new Rates(trial.rateHz(), rateHz, sharp), Stages::of);
        double step = trial.rateHz() / rateHz;
        double start = trial.onsetSample() + earphoneDelayMs / 1000 * trial.rateHz() - samplesBefore * step;
        long first = (long) Math.floor(start) - stages.reach();
        int length = Math.toIntExact((long) Math.ceil(count * step) + 2L * stages.reach() + 2);
        return new RawRange(trial.stretch(), stages, first, length, start - first, count);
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
