package wavefive.stimulus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the pauses of speech and shortens the long ones, as Maddox and Lee (2018) did to 0.5 s. */
public final class Pauses {
    private static final int FRAMES_PER_SECOND = 100;
    private static final double CROSS_FADE_SECONDS = 0.005;
    /** Gives digital silence a finite level. */
    private static final double VARIANCE_FLOOR = 1e-20;

    private Pauses() {}

    /**
     * Each pause longer than {@code maxSeconds} keeps only its two ends, which together last that long.
     *
     * @return the length of the result, which is at the start of {@code x}
     */
    public static int truncateInPlace(float[] x, int rateHz, double maxSeconds) {
        if (!(maxSeconds >= 0)) {
            throw new IllegalArgumentException("A pause cannot last " + maxSeconds + " s");
        }
        int kept = (int) Math.min(x.length, Math.round(maxSeconds * rateHz));
        List<SampleRange> cuts = find(x, rateHz).stream()
                .filter(pause -> pause.length() > kept)
                .map(pause -> new SampleRange(pause.start() + kept / 2, pause.end() - (kept - kept / 2)))
                .toList();
        int halfFade = (int) Math.min(kept / 2, Math.round(CROSS_FADE_SECONDS * rateHz / 2));

        int read = 0;
        int written = 0;
        for (SampleRange cut : cuts) {
            int count = cut.start() - halfFade - read;
            System.arraycopy(x, read, x, written, count);
            written += count;
            for (int i = -halfFade; i < halfFade; i++) {
                double share = Fade.RAISED_COSINE.gain((i + halfFade + 0.5) / (2 * halfFade));
                x[written++] = (float) ((1 - share) * x[cut.start() + i] + share * x[cut.end() + i]);
            }
            read = cut.end() + halfFade;
        }
        System.arraycopy(x, read, x, written, x.length - read);
        return written + x.length - read;
    }

    /** Every run of quiet 10 ms frames, in order. */
    static List<SampleRange> find(float[] x, int rateHz) {
        int frame = rateHz / FRAMES_PER_SECOND;
        double[] levelsDb = new double[x.length / frame];
        if (levelsDb.length == 0) {
            return List.of();
        }
        Arrays.setAll(
                levelsDb,
                i -> 10 * Math.log10(new SampleRange(i * frame, (i + 1) * frame).variance(x) + VARIANCE_FLOOR));
        double thresholdDb = thresholdDb(levelsDb);
        List<SampleRange> pauses = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= levelsDb.length; i++) {
            if (i == levelsDb.length || levelsDb[i] >= thresholdDb) {
                if (i > start) {
                    pauses.add(new SampleRange(start * frame, i * frame));
                }
                start = i + 1;
            }
        }
        return pauses;
    }

    /** Follows the noise floor, since a fixed distance below the speech finds no pause in a noisy recording. */
    private static double thresholdDb(double[] levelsDb) {
        double[] sorted = levelsDb.clone();
        Arrays.sort(sorted);
        double speech = percentile(sorted, 95);
        double floor = percentile(sorted, 5);
        return Math.min(speech - 20, Math.max(speech - 30, floor + 10));
    }

    private static double percentile(double[] sorted, double percent) {
        return sorted[(int) Math.round((sorted.length - 1) * percent / 100)];
    }
}
