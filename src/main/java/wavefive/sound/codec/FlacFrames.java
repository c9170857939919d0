package wavefive.sound.codec;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;

/** The blocks of a FLAC stream, as RFC 9639 defines them. Our own, because jFLAC can loop for ever on damaged data. */
final class FlacFrames {
    private static final int SYNC = 0x7ffc;
    private static final int LEFT_SIDE = 8;
    private static final int SIDE_RIGHT = 9;
    private static final int MID_SIDE = 10;
    private static final int[][] FIXED_PREDICTORS = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};
    private static final int[] CRC_TABLE = new int[256];

    static {
        for (int i = 0; i < CRC_TABLE.length; i++) {
            int crc = i << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc << 1 ^ (crc >> 15) * 0x8005) & 0xffff;
            }
            CRC_TABLE[i] = crc;
        }
    }

    private final FileBytes file;
    private final InputStream in;
    private final int channels;
    private final int bits;
    private final byte[] buffer = new byte[1 << 16];
    private int buffered;
    private int position;
    private long held;
    private int heldBits;
    private int crc;

    FlacFrames(FileBytes file, long start, int channels, int bits) throws IOException {
        this.file = file;
        this.in = file.from(start);
        this.channels = channels;
        this.bits = bits;
    }

    /** The integers of each channel, or nothing at the end of the file or at a closing tag. */
    Optional<int[][]> next() throws IOException {
        if (!hasBytes()) {
            return Optional.empty();
        }
        int begin = read(16);
        if (begin == ('T' << 8 | 'A') || begin == ('A' << 8 | 'P')) {
            return Optional.empty();
        }
        require(begin >> 1 == SYNC);
        int sizeCode = read(4);
        int rateCode = read(4);
        int layout = read(4);
        require(sizeCode > 0 && layout <= MID_SIDE && channels == (layout < LEFT_SIDE ? layout + 1 : 2));
        read(4);
        // The block's number takes as many bytes as it has leading ones, as in UTF-8.
        for (int more = Integer.numberOfLeadingZeros(~(read(8) << 24)) - 1; more > 0; more--) {
            read(8);
        }
        int[][] block = new int[channels][blockSize(sizeCode)];
        read(rateCode == 12 ? 8 : rateCode == 13 || rateCode == 14 ? 16 : 0);
        // The header's own checksum is covered by that of the whole block.
        read(8);
        for (int c = 0; c < channels; c++) {
            boolean side = layout >= LEFT_SIDE && c == (layout == SIDE_RIGHT ? 0 : 1);
            subframe(block[c], side ? bits + 1 : bits);
        }
        read(heldBits + 16);
        require(crc == 0);
        if (layout >= LEFT_SIDE) {
            toLeftAndRight(layout, block[0], block[1]);
        }
        return Optional.of(block);
    }

    private int blockSize(int code) throws IOException {
        return switch (code) {
            case 1 -> 192;
            case 6 -> read(8) + 1;
            case 7 -> read(16) + 1;
            default -> (code < 6 ? 144 : 1) << code;
        };
    }

    private static void toLeftAndRight(int layout, int[] first, int[] second) {
        for (int i = 0; i < first.length; i++) {
            int side = layout == SIDE_RIGHT ? first[i] : second[i];
            int right = layout == SIDE_RIGHT ? second[i] : first[i] - (layout == LEFT_SIDE ? side : side >> 1);
            first[i] = right + side;
            second[i] = right;
        }
    }

    private void subframe(int[] x, int fullDepth) throws IOException {
        int type = read(7);
        int wasted = read(1) == 0 ? 0 : unary() + 1;
        int depth = fullDepth - wasted;
        boolean fixed = type >= 8 && type <= 12;
        int order = type <= 1 ? x.length : type - (fixed ? 8 : 31);
        require(depth > 0 && order <= x.length && (type <= 1 || fixed || (type >= 32 && type < 64)));
        if (type == 0) {
            Arrays.fill(x, signed(depth));
        } else {
            fill(x, 0, order, depth);
        }
        if (fixed) {
            predict(x, FIXED_PREDICTORS[order], 0);
        } else if (type > 1) {
            int precision = read(4) + 1;
            int shift = read(5);
            int[] weights = new int[order];
            fill(weights, 0, order, precision);
            predict(x, weights, shift);
        }
        Arrays.setAll(x, i -> x[i] << wasted);
    }

    private void predict(int[] x, int[] weights, int shift) throws IOException {
        residual(x, weights.length);
        for (int i = weights.length; i < x.length; i++) {
            long sum = 0;
            for (int k = 0; k < weights.length; k++) {
                sum += (long) weights[k] * x[i - 1 - k];
            }
            x[i] += (int) (sum >> shift);
        }
    }

    private void residual(int[] x, int order) throws IOException {
        int parameterBits = 4 + read(2);
        int partitions = 1 << read(4);
        int length = x.length / partitions;
        require(parameterBits <= 5 && x.length % partitions == 0 && length >= order);
        for (int end = length; end <= x.length; end += length) {
            int from = Math.max(order, end - length);
            int parameter = read(parameterBits);
            if (parameter == (1 << parameterBits) - 1) {
                fill(x, from, end, read(5));
                continue;
            }
            for (int i = from; i < end; i++) {
                int folded = unary() << parameter | read(parameter);
                x[i] = folded >>> 1 ^ -(folded & 1);
            }
        }
    }

    private void fill(int[] x, int from, int to, int depth) throws IOException {
        for (int i = from; i < to; i++) {
            x[i] = signed(depth);
        }
    }

    private int signed(int count) throws IOException {
        return read(count) << (32 - count) >> (32 - count);
    }

    private int unary() throws IOException {
        int zeros = 0;
        while (read(1) == 0) {
            zeros++;
        }
        return zeros;
    }

    private int read(int count) throws IOException {
        while (heldBits < count) {
            if (!hasBytes()) {
                throw file.truncated("it ends within a FLAC block");
            }
            int next = buffer[position++] & 0xff;
            crc = (crc << 8 & 0xffff) ^ CRC_TABLE[crc >> 8 ^ next];
            held = held << 8 | next;
            heldBits += 8;
        }
        heldBits -= count;
        return (int) (held >>> heldBits & ((1L << count) - 1));
    }

    private boolean hasBytes() throws IOException {
        if (position == buffered) {
            buffered = in.read(buffer);
            position = 0;
        }
        return position < buffered;
    }

    private void require(boolean sound) {
        if (!sound) {
            throw file.damaged("one of its FLAC blocks fails its checks");
        }
    }
}
