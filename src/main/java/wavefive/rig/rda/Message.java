package wavefive.rig.rda;

import java.nio.ByteBuffer;
import java.util.List;
import wavefive.rig.live.LiveEeg.Impedance;

/** What an RDA server sends. */
public sealed interface Message {
    /** @param resolutions for each channel, the microvolts in one step of a sample */
    record Start(double rateHz, List<String> channels, List<Double> resolutions) implements Message {
        /** Those of the names that no channel has, in any letter case. */
        public List<String> lacks(List<String> names) {
            return names.stream()
                    .filter(name -> channels.stream().noneMatch(name::equalsIgnoreCase))
                    .toList();
        }
    }

    /** @param samples as they were sent, the channel varying fastest */
    record Data(Start layout, int block, int points, boolean int16, ByteBuffer samples, List<Annotation> markers)
            implements Message {
        /** One new array for each channel. */
        public float[][] microvolts() {
            int channels = layout.channels().size();
            float[][] microvolts = new float[channels][points];
            for (int c = 0; c < channels; c++) {
                double resolution = layout.resolutions().get(c);
                for (int i = 0, at = c; i < points; i++, at += channels) {
                    float sample = int16 ? samples.getShort(at * Short.BYTES) : samples.getFloat(at * Float.BYTES);
                    microvolts[c][i] = (float) (sample * resolution);
                }
            }
            return microvolts;
        }
    }

    record Stop() implements Message {}

    record Impedances(List<Impedance> electrodes) implements Message {}

    /** A keep-alive, a type that is unknown or not needed, or samples whose channels have not been announced. */
    record Skipped(int type) implements Message {}

    /** @param position in its block, from 0; negative for a pulse that began in the block before */
    record Annotation(int position, String type, String description) {}
}
