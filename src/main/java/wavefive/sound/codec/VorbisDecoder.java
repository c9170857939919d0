package wavefive.sound.codec;

import com.jcraft.jogg.Packet;
import com.jcraft.jorbis.Block;
import com.jcraft.jorbis.Comment;
import com.jcraft.jorbis.DspState;
import com.jcraft.jorbis.Info;
import java.io.IOException;

/** Ogg Vorbis, taken from JOrbis as floating point and trimmed at both ends as its granule positions say. */
final class VorbisDecoder implements Decoder {
    private static final int HEADER_PACKETS = 3;

    private final FileBytes file;
    private final long start;
    private final long leadFrames;
    private final SoundInfo info;

    VorbisDecoder(FileBytes file, long start) throws IOException {
        this.file = file;
        this.start = start;
        var packets = new OggPackets(file, start);
        Info setup = readHeaders(packets);
        var packet = new Packet();
        long decoded = 0;
        int lastBlock = 0;
        long origin = 0;
        long end = -1;
        while (packets.next(packet)) {
            // The first position, less what has been decoded by then, tells where the stream begins.
            if (end < 0 && packet.bytes > 0) {
                int block = file.decoding(() -> setup.blocksize(packet));
                decoded += lastBlock == 0 ? 0 : (lastBlock + block) / 4;
                lastBlock = block;
                origin = packet.e_o_s == 0 ? packet.granulepos - decoded : 0;
            }
            end = Math.max(end, packet.granulepos);
        }
        leadFrames = Math.max(0, -origin);
        info = new SoundInfo(setup.rate, setup.channels, end - Math.max(0, origin), "Ogg Vorbis");
    }

    @Override
    public SoundInfo info() {
        return info;
    }

    @Override
    public void decode(Sink sink) throws IOException {
        var packets = new OggPackets(file, start);
        Info setup = readHeaders(packets);
        var state = new DspState();
        file.decoding(() -> state.synthesis_init(setup));
        var block = new Block(state);
        var packet = new Packet();
        var trimmer = new Trimmer(leadFrames, info.frames(), sink);
        float[][][] pcm = new float[1][][];
        int[] offsets = new int[info.channels()];
        while (packets.next(packet)) {
            if (packet.bytes == 0) {
                continue;
            }
            // Given the positions, the library would trim the end of some streams, but never the start.
            packet.granulepos = -1;
            if (file.decoding(() -> block.synthesis(packet) != 0 || state.synthesis_blockin(block) != 0)) {
                throw file.damaged("one of its Vorbis packets cannot be decoded");
            }
            int frames = state.synthesis_pcmout(pcm, offsets);
            if (frames > 0) {
                trimmer.accept(pcm[0], offsets[0], frames);
                state.synthesis_read(frames);
            }
        }
    }

    private Info readHeaders(OggPackets packets) throws IOException {
        var setup = new Info();
        setup.init();
        var comment = new Comment();
        comment.init();
        var packet = new Packet();
        for (int i = 0; i < HEADER_PACKETS; i++) {
            boolean mends = i == HEADER_PACKETS - 1 && Integer.bitCount(setup.channels) > 1;
            if (!packets.next(packet)
                    || file.decoding(() -> mends
                                    ? LibraryMends.readVorbisSetup(setup, packet)
                                    : setup.synthesis_headerin(comment, packet))
                            < 0) {
                throw i == 0
                        ? file.unsupported("is an Ogg file that holds no Vorbis (perhaps Opus)")
                        : file.damaged("its Vorbis headers cannot be read");
            }
        }
        return setup;
    }
}
