package wavefive.analysis.input;

import org.jspecify.annotations.Nullable;

/**
 * Where and in which band one condition's response is sought. Low bands and soft sounds respond later, and with a
 * slower wave.
 *
 * @param filter through which the response is shown and measured
 * @param tested the lags that the test of presence looks at
 * @param testedBand the frequencies that it looks at: those that hold most of a weak response
 * @param waveV the latencies at which wave V may lie
 * @param expectedMs wave V's usual latency
 * @param spreadMs how far from that a wave V is still likely, as a standard deviation
 * @param fallMs the time after wave V in which its trough lies
 */
public record ResponseWindow(
        FilterBand filter,
        LagWindow tested,
        FilterBand testedBand,
        LagWindow waveV,
        double expectedMs,
        double spreadMs,
        double fallMs) {
    /** The region that leads the response to a sound of all frequencies. */
    private static final double BROADBAND_HZ = 4000;

    /** Published latencies for clicks lie so much before those for bursts at that frequency. */
    private static final double CLICK_LEAD_MS = 0.5;

    private static final double ORDINARY_DB = 65;
    private static final double MOST_FURTHER_MS = 5;
    private static final double TESTED_MS = 13;
    private static final double AFTER_WAVE_V_MS = 6;

    /** Bands under this, and any wave V from that latency on, lose a third or more to a high-pass at 150 Hz. */
    private static final double SLOW_BELOW_HZ = 1500;

    private static final double SLOW_FROM_MS = 8;

    /** The high-pass of Polonenko and Maddox (2021) for bands. */
    private static final FilterBand SLOW = new FilterBand(30, 1500);

    /** Slower components are mostly cortical, and faster ones mostly noise. */
    private static final FilterBand TESTED = new FilterBand(77, 770);

    /** The latest lag that any human sound is tested at. */
    private static final double LAST_MS = 21;

    /** With the window and band of the settings, where they give any. */
    public static ResponseWindow of(AnalysisSettings settings, @Nullable Traits traits) {
        ResponseWindow usual = usual(settings.species(), traits);
        LagWindow window = settings.window();
        FilterBand band = settings.band();
        return new ResponseWindow(
                band == null ? usual.filter : band,
                window == null ? usual.tested : window,
                band == null ? usual.testedBand : usual.testedWithin(band),
                window == null ? usual.waveV : usual.waveVWithin(window),
                usual.expectedMs,
                // Whoever moves the window expects other latencies than the usual ones.
                window == null ? usual.spreadMs : Math.max(usual.spreadMs, window.toMs() - window.fromMs()),
                usual.fallMs);
    }

    /** @param traits null where they are mixed */
    public static ResponseWindow usual(Species species, @Nullable Traits traits) {
        double levelDb = traits == null ? ORDINARY_DB : traits.pressureDb();
        return switch (species) {
            case HUMAN -> human(traits == null ? null : traits.facet().bandHz(), levelDb);
            case MOUSE -> mouse(levelDb);
        };
    }

    /** The lags that hold the tested window of every condition. */
    public static LagWindow widest(AnalysisSettings settings) {
        LagWindow ordinary = of(settings, null).tested;
        return settings.window() == null && settings.species() == Species.HUMAN
                ? new LagWindow(ordinary.fromMs(), LAST_MS)
                : ordinary;
    }

    private static ResponseWindow human(@Nullable Double bandHz, double levelDb) {
        double burstMs = burstLatencyMs(bandHz == null ? BROADBAND_HZ : bandHz, levelDb);
        double expectedMs = Math.min(LAST_MS - AFTER_WAVE_V_MS, bandHz == null ? burstMs - CLICK_LEAD_MS : burstMs);
        double furtherMs = Math.max(0, Math.min(MOST_FURTHER_MS, burstMs - burstLatencyMs(BROADBAND_HZ, ORDINARY_DB)));
        // The window widens too: the formula is for tone bursts, and other sounds are delayed less.
        var waveV = new LagWindow(4.8 + 0.4 * furtherMs, 12 + 1.2 * furtherMs);
        double spreadMs = 1.5 + 0.4 * furtherMs;
        if (expectedMs < SLOW_FROM_MS && (bandHz == null || bandHz >= SLOW_BELOW_HZ)) {
            var tested = new LagWindow(2, 2 + TESTED_MS);
            return new ResponseWindow(FilterBand.ABR, tested, TESTED, waveV, expectedMs, spreadMs, 2.5);
        }
        // The window moves no further than it must: the earlier waves are evidence too.
        double fromMs = Math.max(2, Math.floor(expectedMs) + AFTER_WAVE_V_MS - TESTED_MS);
        var tested = new LagWindow(fromMs, fromMs + TESTED_MS);
        return new ResponseWindow(SLOW, tested, TESTED, waveV, expectedMs, spreadMs, 4);
    }

    /** The band and window that are customary for rodents. Waves come about 1 ms later near threshold. */
    private static ResponseWindow mouse(double levelDb) {
        return new ResponseWindow(
                new FilterBand(300, 3000),
                new LagWindow(1, 8),
                new FilterBand(200, 1500),
                new LagWindow(4.3, 7),
                5 + (90 - levelDb) / 80,
                0.5,
                1.5);
    }

    /** Wave V for a tone burst (Neely, Norton, Gorga and Jesteadt 1988). */
    private static double burstLatencyMs(double hertz, double levelDb) {
        return 5 + 12.9 * Math.pow(5, -levelDb / 100) * Math.pow(hertz / 1000, -0.413);
    }

    /** Testing up to a high low-pass would add only noise. */
    private FilterBand testedWithin(FilterBand band) {
        double topHz = Math.max(testedBand.lowPassHz(), 4 * band.highPassHz());
        return new FilterBand(band.highPassHz(), Math.min(band.lowPassHz(), topHz));
    }

    private LagWindow waveVWithin(LagWindow window) {
        return waveV.fromMs() + 2 <= window.toMs()
                ? new LagWindow(Math.max(waveV.fromMs(), window.fromMs()), window.toMs())
                : window;
    }

    /** With wave V expected where a neighbour in a level series puts it. */
    public ResponseWindow expecting(double latencyMs, double withinMs) {
        return new ResponseWindow(filter, tested, testedBand, waveV, latencyMs, withinMs, fallMs);
    }
}
