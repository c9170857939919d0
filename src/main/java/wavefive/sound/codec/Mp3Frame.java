package wavefive.sound.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** The place and header of one frame of MPEG-1, 2 or 2.5 Layer III, as ISO/IEC 11172-3 and 13818-3 lay it out. */
record Mp3Frame(long position, int header) {
    private static final int[] MPEG1_KILOBITS = {32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320};
    private static final int[] MPEG2_KILOBITS = {8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160};
    private static final int[] MPEG1_RATES_HZ = {44_100, 48_000, 32_000};
    private static final int SEARCH_BYTES = 1 << 16;
    /** Other data often looks like one header, but hardly ever like three in step. */
    private static final int RUN_FRAMES = 3;

    /** The first frame that begins a run, here or a little later: taggers leave padding. */
    static Optional<Mp3Frame> findRun(FileBytes file, long from) throws IOException {
        ByteBuffer bytes = file.at(from, SEARCH_BYTES).order(ByteOrder.BIG_ENDIAN);
        for (int i = 0; i + 4 <= bytes.limit(); i++) {
            var first = new Mp3Frame(from + i, bytes.getInt(i));
            Optional<Mp3Frame> last = Optional.of(first).filter(Mp3Frame::isValid);
            for (int n = 1; n < RUN_FRAMES && last.isPresent(); n++) {
                last = last.get().next(file);
            }
            if (last.isPresent()) {
                return Optional.of(first);
            }
        }
        return Optional.empty();
    }

    /** The frame of the same rate and channels that follows directly. */
    Optional<Mp3Frame> next(FileBytes file) throws IOException {
        ByteBuffer bytes = file.at(end(), 4).order(ByteOrder.BIG_ENDIAN);
        return Optional.of(new Mp3Frame(end(), bytes.limit() == 4 ? bytes.getInt() : 0))
                .filter(next -> next.isValid() && next.rateHz() == rateHz() && next.channels() == channels());
    }

    long end() {
        int kilobits = (isMpeg1() ? MPEG1_KILOBITS : MPEG2_KILOBITS)[field(12, 4) - 1];
        return position + 125L * kilobits * samples() / rateHz() + field(9, 1);
    }

    int rateHz() {
        return MPEG1_RATES_HZ[field(10, 2)] / (isMpeg1() ? 1 : field(19, 2) == 2 ? 2 : 4);
    }

    int channels() {
        return field(6, 2) == 3 ? 1 : 2;
    }

    /** In each channel. */
    int samples() {
        return isMpeg1() ? 1152 : 576;
    }

    /** Past the header and side information, where an encoder may put its own header in place of sound. */
    long payload() {
        return position + 4 + (isMpeg1() ? (channels() == 1 ? 17 : 32) : (channels() == 1 ? 9 : 17));
    }

    private boolean isValid() {
        boolean layer3 = field(21, 11) == 0x7ff && field(19, 2) != 1 && field(17, 2) == 1;
        return layer3 && field(12, 4) != 0 && field(12, 4) != 15 && field(10, 2) != 3;
    }

    private boolean isMpeg1() {
        return field(19, 2) == 3;
    }

    private int field(int lowestBit, int bits) {
        return header >>> lowestBit & ((1 << bits) - 1);
    }
}
