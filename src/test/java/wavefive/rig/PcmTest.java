package wavefive.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;

class PcmTest {
    private final ByteBuffer bytes = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);

    @Test
    void sixteenBitsAreRoundedAlikeForBothSignsAndNeverWrap() {
        Pcm.pack(new int[] {127, 128, -128, AudioOutput.FULL_SCALE, -AudioOutput.FULL_SCALE}, 0, 5, 2, bytes.array());

        short[] packed = new short[5];
        bytes.asShortBuffer().get(packed);
        assertThat(packed).containsExactly(0, 1, -1, 32_767, -32_767);
    }

    @Test
    void floatsHoldTheLowestBit() {
        Pcm.packFloats(new int[] {1, -AudioOutput.FULL_SCALE}, 0, 2, bytes.array());

        assertThat(bytes.getFloat(0) * 8_388_608.0).isEqualTo(1);
        assertThat(bytes.getFloat(4) * 8_388_608.0).isEqualTo(-8_388_607);
    }
}
