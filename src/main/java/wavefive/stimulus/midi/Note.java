package wavefive.stimulus.midi;

/**
 * @param key 60 is middle C
 * @param velocity from 1 to 127
 */
public record Note(double onsetSeconds, double seconds, int key, int velocity) {
    double endSeconds() {
        return onsetSeconds + seconds;
    }

    double frequencyHz() {
        return 440 * StrictMath.pow(2, (key - 69) / 12.0);
    }
}
