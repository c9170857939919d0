package wavefive.sound.codec;

import com.jcraft.jogg.Packet;
import com.jcraft.jogg.Page;
import com.jcraft.jogg.StreamState;
import com.jcraft.jogg.SyncState;
import java.io.IOException;
import java.io.InputStream;

/** The packets of an Ogg file with one stream, in order. A page that is lost or fails its checksum is an error. */
final class OggPackets {
    private static final int READ_BYTES = 1 << 14;

    private final FileBytes file;
    private final InputStream in;
    private final SyncState sync = new SyncState();
    private final StreamState stream = new StreamState();
    private final Page page = new Page();
    private boolean begun;
    private boolean ended;

    OggPackets(FileBytes file, long start) throws IOException {
        this.file = file;
        in = file.from(start);
    }

    /** Fills in the packet, or returns false at the end. */
    boolean next(Packet packet) throws IOException {
        while (true) {
            int result = begun ? file.decoding(() -> stream.packetout(packet)) : 0;
            if (result < 0) {
                throw file.damaged("one of its Ogg pages is missing");
            }
            if (result > 0) {
                return true;
            }
            if (!nextPage()) {
                return false;
            }
            if (!begun) {
                stream.init(page.serialno());
                begun = true;
            }
            if (ended || stream.pagein(page) < 0) {
                throw file.unsupported("holds several Ogg streams, as video and joined files do");
            }
            ended = page.eos() != 0;
        }
    }

    private boolean nextPage() throws IOException {
        while (true) {
            int result = sync.pageout(page);
            if (result > 0) {
                return true;
            }
            if (result < 0 && !ended) {
                throw file.damaged("one of its Ogg pages fails its checksum");
            }
            if (result == 0) {
                int offset = sync.buffer(READ_BYTES);
                int count = in.read(sync.data, offset, READ_BYTES);
                if (count < 0) {
                    if (!ended) {
                        throw file.truncated("its last Ogg page is missing");
                    }
                    return false;
                }
                sync.wrote(count);
            }
        }
    }
}
