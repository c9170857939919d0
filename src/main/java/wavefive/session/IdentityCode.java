package wavefive.session;

import java.security.SecureRandom;
import java.util.Random;
import java.util.random.RandomGenerator;
import wavefive.io.Hashes;

/**
 * The code that the identity triggers of each presentation carry. Every session counts through the 4096 codes in steps of its
 * own size and from its own start, so that a few codes in a row tell whose recording it is.
 *
 * @param key twelve bits of the step, which is made odd, and twelve of the start. With 0 the code is the number itself.
 */
public record IdentityCode(int key) {
    /** Twelve bits of the code and one that makes the count of ones even, so that no single fault gives another. */
    public static final int BITS = 13;

    private static final int CODES = 1 << (BITS - 1);

    /** A simulated session repeats for the same seed and subject, triggers and all. */
    static IdentityCode forNewSession(boolean simulated, long seed, String subject) {
        RandomGenerator random =
                simulated ? new Random(Hashes.of("identity", seed, subject).hashCode()) : new SecureRandom();
        return new IdentityCode(1 + random.nextInt(CODES * CODES - 1));
    }

    /** From 0 to 4095. */
    public int of(int presentation) {
        return (presentation % CODES * (key / CODES | 1) + key % CODES) % CODES;
    }

    /** The code and its parity bit. */
    public long bitsOf(int presentation) {
        return (long) of(presentation) << 1 | (Integer.bitCount(of(presentation)) & 1);
    }
}
