package wavefive.rig.stream;

/** Finds the codes in a stream's trigger channel as it arrives. */
final class TriggerChannel {
    /** The bits above these tell the amplifier's state. */
    private static final int LINES = 16;

    /** What Brain Products' connectors send wherever the port has not changed. */
    private static final int UNCHANGED = -1;

    /** Longer than any pulse that the connection may have begun in. */
    private static final double SETTLING_SECONDS = 0.05;

    private static final double RESTING_SHARE = 0.75;

    private final long settlingSamples;
    private final long[] samplesHigh = new long[LINES];
    private long samples;
    private long changedAt;
    private int levels;
    private int alwaysHigh = (1 << LINES) - 1;
    private boolean onlyChanges;
    private long lastOnset = Long.MIN_VALUE;
    private int lastCode;

    TriggerChannel(double rateHz) {
        settlingSamples = Math.round(SETTLING_SECONDS * rateHz);
    }

    /** The code that begins with this sample, or 0. */
    int next(int value) {
        long sample = samples++;
        if (value == UNCHANGED) {
            onlyChanges = true;
            return 0;
        }
        int now = value & ((1 << LINES) - 1);
        alwaysHigh &= now;
        if (now == levels && !onlyChanges) {
            return 0;
        }
        for (int line = 0; line < LINES; line++) {
            samplesHigh[line] += (levels >> line & 1) * (sample - changedAt);
        }
        int idle = onlyChanges ? 0 : restingHigh(sample);
        int before = levels ^ idle;
        int after = now ^ idle;
        levels = now;
        changedAt = sample;
        int risen = before == after && sample > lastOnset + 1 ? after : after & ~before;
        // A code that is there from the first sample has no known onset.
        if (risen == 0 || sample == 0) {
            return 0;
        }
        // Lines that stay on belong to an earlier code, unless one edge has reached them either side of a sample.
        int code = (before & ~after) != 0 ? after : sample == lastOnset + 1 ? lastCode | risen : risen;
        lastOnset = sample;
        lastCode = code;
        return code;
    }

    /** Open inputs read high, and some boxes pull their lines down for a code. */
    private int restingHigh(long sample) {
        int lines = alwaysHigh;
        for (int line = 0; line < LINES && sample >= settlingSamples; line++) {
            lines |= samplesHigh[line] > RESTING_SHARE * sample ? 1 << line : 0;
        }
        return lines;
    }
}
