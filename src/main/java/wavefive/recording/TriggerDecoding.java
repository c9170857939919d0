package wavefive.recording;

import wavefive.io.InputException;

/**
 * How the amplifier's trigger lines become codes.
 *
 * @param mask the bits of a code that count
 * @param responseShift the lowest bit that the recorder saved in R markers, which are then joined to the S markers; 0
 *     keeps them apart
 */
public record TriggerDecoding(int mask, int responseShift) {
    public static final TriggerDecoding DEFAULT = new TriggerDecoding(Integer.MAX_VALUE, 0);

    public TriggerDecoding {
        if (mask <= 0) {
            throw new InputException(
                    "A trigger mask of " + mask + " leaves no line. Give 255, for example, for the lowest eight.");
        }
        if (responseShift < 0 || responseShift > 15) {
            throw new InputException("The response shift must be from 0 to 15 bits, not " + responseShift + ".");
        }
    }
}
