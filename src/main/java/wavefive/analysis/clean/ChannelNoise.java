package wavefive.analysis.clean;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;
import wavefive.recording.Recording;

/** How noisy each ABR channel is, hum included, since that is what a loose electrode picks up. */
public final class ChannelNoise {
    private static final double ABOVE_BLINKS_HZ = 30;
    private static final double PIECE_SECONDS = 0.25;

    private ChannelNoise() {}

    /** For each working channel, the median RMS of a trial's pieces, which a swallow does not move. */
    public static Map<String, Double> microvolts(AlignedTrial alignedTrial, AnalysisSettings settings) {
        Recording recording = alignedTrial.stretch().recording();

        long from = Math.max(alignedTrial.stretch().from(), (long) alignedTrial.onsetSample());
        int count = (int) Math.min(
                (double) (alignedTrial.stretch().to() - from),
                alignedTrial.trial().seconds() * alignedTrial.rateHz());
        int pieces = Math.max(1, (int) (count / (PIECE_SECONDS * recording.rateHz())));
        IirFilter filter = IirFilter.highPass(2, ABOVE_BLINKS_HZ, (int) Math.round(recording.rateHz()));
        Montage montage = Montage.of(recording, settings);
        WorkingChannels working = WorkingChannels.of(montage, recording.read(montage.all(), from, count), 0, count);
        Map<String, Double> noise = new LinkedHashMap<>();
        working.rows().forEach((name, row) -> {
            double[] fast = filter.apply(Signals.toDoubles(row));
            int length = count / pieces;
            double[] powers = new double[pieces];
            Arrays.setAll(powers, k -> Signals.variance(Arrays.copyOfRange(fast, k * length, (k + 1) * length)));
            Arrays.sort(powers);
            noise.put(name, Math.sqrt(powers[(pieces - 1) / 2]));
        });
        return noise;
    }
}
