package wavefive.simulation.listener;

import java.util.Arrays;
import java.util.Map;
import wavefive.dsp.Signals;
import wavefive.rig.profile.VirtualListener;
import wavefive.sound.FrequencyCurve;
import wavefive.sound.Levels;

/**
 * What one ear's response to brief sounds lacks in the nerve model, whose fibres all saturate early and whose low bands
 * fire too loosely for a narrow wave V. Each peak of a band's envelope adds a slow wave V and a middle-latency response.
 * Only sounds that keep falling silent get them, so speech and music are left to the nerve model. Sizes and times were set
 * by hand to meet human norms.
 */
final class BriefSoundResponse {
    private static final int RATE_HZ = ResponseKernel.RATE_HZ;
    private static final int LENGTH = RATE_HZ / 14;

    /** The softest 2-1-2 pip that gives a response, in dB ppeSPL: its reference level, and what an ABR lies above that. */
    private static final FrequencyCurve NORMAL =
            FrequencyCurve.of(Map.of("250", 43.0, "500", 33.5, "1000", 26.5, "2000", 28.5, "4000", 27.5, "8000", 35.0));

    /** So much of a pip's amplitude passes its band. */
    private static final double PIP_DB = -6;

    private static final double MICROVOLTS = 0.13;
    private static final double GROWTH_DB = 22;
    private static final double LEAD_WIDTHS = 3;

    /** A narrower band would peak after the time of its wave V. */
    private static final double LEAST_BAND_WIDTH_HZ = 135;

    private static final double RECOVERY_MS = 3;
    private static final double SPLATTER = 0.3;
    private static final double RECENT_DECAY = 0.93;
    private static final double RATE_MEMORY_SECONDS = 0.2;

    /** A sound has fallen silent when its pressure is this far below its recent peak, for half a millisecond. */
    private static final double SILENT_SHARE = 0.01;

    private static final int BLOCK = RATE_HZ / 40;
    private static final int BLOCKS_REMEMBERED = 10;
    private static final int LEAST_BLOCKS_WITH_SILENCE = 7;

    private final AuditoryBands bands;
    private final int rateHz;
    private final double delayMs;
    private final double[] thresholds = new double[AuditoryBands.COUNT];
    private final double[] last = new double[AuditoryBands.COUNT];
    private final double[] recent = new double[AuditoryBands.COUNT];
    private final boolean[] rising = new boolean[AuditoryBands.COUNT];
    private final long[] lastPeak = new long[AuditoryBands.COUNT];
    private final double[] lastPeakPower = new double[AuditoryBands.COUNT];
    private final double[] perSecond = new double[AuditoryBands.COUNT];
    private final double[][] shapes = new double[AuditoryBands.COUNT][LENGTH];
    private double[] pending = new double[0];
    private long taken;
    private long samples;
    private long frames;
    private double recentPeak;
    private int silentFrames;

    /** A bit for each block, the latest lowest, that is set if the sound fell silent in it. */
    private int silences = -1;

    /** @param delayMs by which every wave is later */
    BriefSoundResponse(VirtualListener.Ear ear, int rateHz, double delayMs) {
        this.bands = new AuditoryBands(ear, rateHz, LEAST_BAND_WIDTH_HZ);
        this.rateHz = rateHz;
        this.delayMs = delayMs;
        for (int band = 0; band < thresholds.length; band++) {
            double hertz = AuditoryBands.centreHz(band);
            thresholds[band] = 2
                    * Math.pow(
                            Levels.REFERENCE_PASCALS
                                    * Signals.amplitudeRatio(NORMAL.at(hertz) + PIP_DB + bands.lossDb(band)),
                            2);
            double width = widthMs(band);
            Arrays.setAll(shapes[band], i -> {
                double ms = 1000.0 * i / RATE_HZ - LEAD_WIDTHS * width;
                return gaussian(ms, 0, width)
                        - 0.8 * gaussian(ms, 3.2 * width, 1.6 * width)
                        - 0.3 * gaussian(ms, 12, 3)
                        + 0.45 * gaussian(ms, 24, 4)
                        - 0.17 * gaussian(ms, 36, 5);
            });
        }
    }

    private static double widthMs(int band) {
        return 0.5 * Math.pow(Math.min(1, AuditoryBands.centreHz(band) / 4000), -0.3);
    }

    private static double gaussian(double ms, double peakMs, double widthMs) {
        return Math.exp(-Math.pow((ms - peakMs) / widthMs, 2) / 2);
    }

    void hear(float[] pascals) {
        pending = Arrays.copyOf(
                pending, (int) (samples - taken) + (int) ((long) pascals.length * RATE_HZ / rateHz) + 2 * LENGTH);
        double decay = Math.exp(-20.0 / rateHz);
        for (float pressure : pascals) {
            bands.hear(pressure);
            recentPeak = Math.max(Math.abs(pressure), recentPeak < 1e-12 ? 0 : recentPeak * decay);
            silentFrames = Math.abs(pressure) <= SILENT_SHARE * recentPeak ? silentFrames + 1 : 0;
            silences |= silentFrames >= rateHz / 2000 ? 1 : 0;
            if (++frames * RATE_HZ / rateHz > samples) {
                silences <<= ++samples % BLOCK == 0 ? 1 : 0;
                findPeaks();
            }
        }
    }

    private void findPeaks() {
        for (int band = 0; band < last.length; band++) {
            double power = bands.power(band);
            if (rising[band]
                    && power < last[band]
                    && last[band] > thresholds[band]
                    && Integer.bitCount(silences >> 1 & ((1 << BLOCKS_REMEMBERED) - 1)) >= LEAST_BLOCKS_WITH_SILENCE) {
                respond(band);
            }
            rising[band] = power > last[band];
            last[band] = power;
            recent[band] = Math.max(power, recent[band] < 1e-30 ? 0 : recent[band] * RECENT_DECAY);
        }
    }

    private void respond(int band) {
        double sinceMs = 1000.0 * (samples - lastPeak[band]) / RATE_HZ;
        double aboveDb = 10 * Math.log10(last[band] / thresholds[band]);
        // A stronger peak just before leaves the fibres nothing to give.
        double recovered =
                1 - Math.exp(-sinceMs / RECOVERY_MS) * Math.min(1, Math.sqrt(lastPeakPower[band] / last[band]));
        perSecond[band] =
                perSecond[band] * Math.exp(-sinceMs / 1000 / RATE_MEMORY_SECONDS) + recovered / RATE_MEMORY_SECONDS;
        lastPeak[band] = samples;
        lastPeakPower[band] = last[band];
        // Bands that are driven together share the response, as they do in a click.
        double company = 0;
        for (int other = 0; other < last.length; other++) {
            company +=
                    other != band && last[other] > thresholds[other] && last[other] > SPLATTER * SPLATTER * last[band]
                            ? Math.min(1, 10 * Math.log10(last[other] / thresholds[other]) / 6)
                            : 0;
        }
        // What spills over from a stronger band nearby adds little.
        double strongest = Arrays.stream(recent, Math.max(0, band - 3), Math.min(recent.length, band + 2))
                .max()
                .orElseThrow();
        double size = MICROVOLTS
                * Math.min(1, last[band] / strongest / SPLATTER)
                * recovered
                * (1 - Math.exp(-aboveDb / GROWTH_DB) + aboveDb / 60)
                * (1 + company * aboveDb / 500)
                / (1 + 1.1 * company);
        double hertz = AuditoryBands.centreHz(band);
        double latencyMs = 5.15
                - 0.33 * Math.min(9, 4000 / hertz - 1)
                - 0.014 * Math.min(70, aboveDb)
                + 0.007 * Math.min(120, perSecond[band]);
        int first = (int) (samples
                - taken
                + Math.round((delayMs + Math.max(latencyMs - LEAD_WIDTHS * widthMs(band), 0)) * RATE_HZ / 1000));
        for (int i = Math.max(0, -first); i < LENGTH; i++) {
            pending[first + i] += size * shapes[band][i];
        }
    }

    /** To the next samples of the response, which must not be ahead of the sound. */
    void addTo(double[] microvolts) {
        Arrays.setAll(microvolts, i -> microvolts[i] + pending[i]);
        pending = Arrays.copyOfRange(pending, microvolts.length, pending.length);
        taken += microvolts.length;
    }
}
