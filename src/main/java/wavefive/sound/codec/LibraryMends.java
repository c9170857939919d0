package wavefive.sound.codec;

import com.jcraft.jogg.Buffer;
import com.jcraft.jogg.Packet;
import com.jcraft.jorbis.Info;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import javazoom.jl.decoder.Bitstream;
import javazoom.jl.decoder.DecoderException;
import javazoom.jl.decoder.FrameDecoder;
import javazoom.jl.decoder.Header;

/** Two slips in codec libraries that are no longer released. Each is out of reach of their public methods. */
final class LibraryMends {
    private LibraryMends() {}

    /** ISO/IEC 13818-3 has a band edge at line 332 for 24 kHz. JLayer has 330, and gives two lines a wrong gain. */
    static javazoom.jl.decoder.Decoder mp3Decoder() {
        return new javazoom.jl.decoder.Decoder() {
            private boolean mended;

            @Override
            protected FrameDecoder retrieveDecoder(Header header, Bitstream stream, int layer) throws DecoderException {
                FrameDecoder decoder = super.retrieveDecoder(header, stream, layer);
                if (!mended) {
                    mended = true;
                    for (Object bands : (Object[]) field(decoder, "sfBandIndex")) {
                        int[] edges = (int[]) field(bands, "l");
                        Arrays.setAll(edges, i -> edges[i] == 330 && edges[i + 1] == 394 ? 332 : edges[i]);
                    }
                }
                return decoder;
            }
        };
    }

    /**
     * Reads the third Vorbis header. JOrbis takes a coupled channel's number to have floor(log2 channels) bits, which is
     * one too few unless the count is a power of two.
     */
    static int readVorbisSetup(Info setup, Packet packet) throws ReflectiveOperationException {
        var bits = new Buffer() {
            private int lastWidth;
            private int numbersLeft;

            @Override
            public int read(int width) {
                if (numbersLeft > 0) {
                    numbersLeft--;
                    return super.read(width + 1);
                }
                int value = super.read(width);
                // Within a mapping, only the count of coupled pairs is a byte that follows a flag.
                if (lastWidth == 1 && width == Byte.SIZE && (int) field(setup, "maps") > 0) {
                    numbersLeft = 2 * (value + 1);
                }
                lastWidth = width;
                return value;
            }
        };
        int preamble = "5vorbis".length();
        bits.readinit(packet.packet_base, packet.packet + preamble, packet.bytes - preamble);
        Method unpack = Info.class.getDeclaredMethod("unpack_books", Buffer.class);
        unpack.setAccessible(true);
        return (int) unpack.invoke(setup, bits);
    }

    private static Object field(Object owner, String name) {
        try {
            Field field = owner.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return field.get(owner);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The codec library has changed", e);
        }
    }
}
