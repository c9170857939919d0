package wavefive.recording.edf;

import wavefive.recording.Acquisition.Passband;
import wavefive.recording.Channel;

/**
 * One signal of an EDF or BDF file. Its value is {@code gain} times the stored number, plus {@code offset}.
 *
 * @param firstByte where its samples begin in each record
 */
record Signal(Channel channel, int perRecord, long firstByte, double gain, double offset, Passband passband) {
    boolean isAnnotations() {
        return isAnnotations(channel);
    }

    static boolean isAnnotations(Channel channel) {
        return channel.name().matches("(?i)[EB]DF Annotations");
    }

    float[] scaled(int[] stored) {
        float[] values = new float[stored.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) (gain * stored[i] + offset);
        }
        return values;
    }
}
