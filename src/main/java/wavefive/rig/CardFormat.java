package wavefive.rig;

import wavefive.rig.profile.RigProfile;

/**
 * What a rig asks of its sound card.
 *
 * @param exact whether trigger codes ride in the lowest of 24 bits
 */
public record CardFormat(int rateHz, int channels, boolean exact) {
    public static CardFormat of(RigProfile rig) {
        return new CardFormat(rig.rateHz(), rig.channels().count(), rig.carriesDigitalCodes());
    }
}
