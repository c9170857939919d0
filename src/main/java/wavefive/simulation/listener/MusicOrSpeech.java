package wavefive.simulation.listener;

import java.util.Arrays;
import java.util.Optional;

/**
 * Whether there was more music or more speech, by the share of low-energy frames:
 * speech keeps dipping between syllables and music does not. Silence and clicks count as neither.
 */
final class MusicOrSpeech {
    private static final int FRAMES_PER_SECOND = 50;
    /** A frame is low when its RMS is under half of the mean of its second. */
    private static final double LOW = 0.5;

    /** Midway between recorded speech, with about 0.3 of its frames low, and flattened music, with about 0.1. */
    private static final double NEUTRAL_SHARE = 0.2;
    /** No second counts for more than this, or a little very choppy speech would outweigh much music. */
    private static final double CERTAIN = 0.05;

    private final int frameSamples;
    private final double[] frameRms = new double[FRAMES_PER_SECOND];
    private int frames;
    private int samples;
    private int soundingSamples;
    private double energy;
    private double speechLead;

    MusicOrSpeech(int rateHz) {
        frameSamples = rateHz / FRAMES_PER_SECOND;
    }

    void hear(double pascals) {
        energy += pascals * pascals;
        soundingSamples += pascals == 0 ? 0 : 1;
        if (++samples < frameSamples) {
            return;
        }
        if (soundingSamples > frameSamples / 2) {
            frameRms[frames++] = Math.sqrt(energy / frameSamples);
        }
        samples = 0;
        soundingSamples = 0;
        energy = 0;
        if (frames == FRAMES_PER_SECOND) {
            double limit = LOW * Arrays.stream(frameRms).sum() / frames;
            long low = Arrays.stream(frameRms).filter(rms -> rms < limit).count();
            double evidence = (double) low / frames - NEUTRAL_SHARE;
            speechLead += Math.max(-CERTAIN, Math.min(CERTAIN, evidence));
            frames = 0;
        }
    }

    /** "music" or "speech", unless neither prevailed. What was heard is then forgotten. */
    Optional<String> recall() {
        double lead = speechLead;
        speechLead = 0;
        frames = 0;
        return lead == 0 ? Optional.empty() : Optional.of(lead > 0 ? "speech" : "music");
    }
}
