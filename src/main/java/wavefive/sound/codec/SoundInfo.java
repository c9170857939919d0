package wavefive.sound.codec;

/**
 * What a sound file holds.
 *
 * @param format for people to read, such as "FLAC, 24 bits"
 */
public record SoundInfo(int rateHz, int channels, long frames, String format) {
    public double seconds() {
        return (double) frames / rateHz;
    }
}
