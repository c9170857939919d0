package wavefive.stimulus.midi;

import java.util.List;

/**
 * The built-in sounds: sums of decaying partials. They use nothing but arithmetic and {@link StrictMath}, so every
 * machine gives the same samples. A note starts on the sample nearest to its time.
 */
public enum Instrument {
    PIANO(1, 0.125, 1.1, 3e-4, 1.1, 0.004, 1.0007),
    GUITAR(25, 0.19, 1.0, 2e-5, 0.6, 0.002, 1),
    HARPSICHORD(7, 0.09, 0.6, 1e-5, 0.9, 0.001, 1.0004),
    ORGAN(20, 0.5, 1.2, 0, 1e4, 0.02, 1.001);

    /** A note has died away this long after its key is let go. */
    private static final double RELEASE_SECONDS = 0.12;

    private static final int MAX_PARTIALS = 32;
    private static final double MAX_PARTIAL_HZ = 10_000;

    private final int program;
    private final double strikePoint;
    private final double rollOff;
    private final double stiffness;
    private final double decaySeconds;
    private final double attackSeconds;
    private final double secondString;

    /**
     * @param strikePoint as a share of the string; partials with a node there are missing
     * @param rollOff partial n has n to the minus this of the amplitude
     * @param stiffness the inharmonicity coefficient
     * @param decaySeconds the time constant of middle C's fundamental
     * @param secondString the tuning of a softer string that rings longer and beats with the first
     */
    Instrument(
            int program,
            double strikePoint,
            double rollOff,
            double stiffness,
            double decaySeconds,
            double attackSeconds,
            double secondString) {
        this.program = program;
        this.strikePoint = strikePoint;
        this.rollOff = rollOff;
        this.stiffness = stiffness;
        this.decaySeconds = decaySeconds;
        this.attackSeconds = attackSeconds;
        this.secondString = secondString;
    }

    /** Its General MIDI number, from 1. */
    public int program() {
        return program;
    }

    /** At no particular level. */
    public float[] render(List<Note> notes, int frames, int rateHz) {
        float[] x = new float[frames];
        for (Note note : notes) {
            double[] tone = tone(note, rateHz);
            int start = (int) Math.round(note.onsetSeconds() * rateHz);
            double strength = note.velocity() * note.velocity() / (127.0 * 127);
            for (int i = 0; i < tone.length && start + i < frames; i++) {
                double attack = Math.min(1, i / (attackSeconds * rateHz));
                double release = Math.min(1, (tone.length - i) / (RELEASE_SECONDS * rateHz));
                x[start + i] += (float) (strength * attack * release * release * release * tone[i]);
            }
        }
        return x;
    }

    private double[] tone(Note note, int rateHz) {
        double[] tone = new double[(int) ((note.seconds() + RELEASE_SECONDS) * rateHz)];
        for (int n = 1; n <= MAX_PARTIALS; n++) {
            double hz = n * note.frequencyHz() * Math.sqrt((1 + stiffness * n * n) / (1 + stiffness));
            if (hz > Math.min(MAX_PARTIAL_HZ, 0.45 * rateHz)) {
                break;
            }
            double amplitude = StrictMath.sin(Math.PI * n * strikePoint) / StrictMath.pow(n, rollOff);
            double decayFrames = rateHz * decaySeconds * StrictMath.pow(262 / hz, 0.7);
            double angle = 2 * Math.PI * hz / rateHz;
            ring(tone, amplitude, angle, decayFrames / 2);
            ring(tone, 0.4 * amplitude, angle * secondString, 2 * decayFrames);
        }
        return tone;
    }

    /** Adds a damped sine, by the recurrence of a resonator. */
    private static void ring(double[] tone, double amplitude, double angle, double decayFrames) {
        double radius = StrictMath.exp(-1 / decayFrames);
        double feedback = 2 * radius * StrictMath.cos(angle);
        double previous = 0;
        double current = amplitude * radius * StrictMath.sin(angle);
        // After 14 time constants it is 120 dB down.
        int end = (int) Math.min(tone.length, 14 * decayFrames);
        for (int i = 1; i < end; i++) {
            tone[i] += current;
            double next = feedback * current - radius * radius * previous;
            previous = current;
            current = next;
        }
    }
}
