package wavefive.sound.codec;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import javazoom.jl.decoder.Bitstream;
import javazoom.jl.decoder.Header;
import javazoom.jl.decoder.Obuffer;

/** MP3, taken from JLayer as floating point, without the delay and padding that a Xing or LAME header declares. */
final class Mp3Decoder implements Decoder {
    /** The delay of every decoder's filter bank, which the encoder's figures leave out. */
    private static final int DECODER_DELAY = 529;
    /** JLayer's full scale, which is not quite that of 16 bits. */
    private static final float FULL_SCALE = 32_700;
    /** The sizes of the Xing header's optional fields: frames, bytes, seek table and quality. */
    private static final int[] XING_FIELD_BYTES = {4, 4, 100, 4};
    /** With all its fields and the LAME extension. */
    private static final int XING_BYTES = 156;

    /** @param mp3Frames 0 if not stated */
    private record Xing(long mp3Frames, int delay, int padding) {}

    private final FileBytes file;
    private final Mp3Frame first;
    private final long audioStart;
    private final long audioEnd;
    private final long mp3Frames;
    private final int leadFrames;
    private final SoundInfo info;

    Mp3Decoder(FileBytes file, Mp3Frame first) throws IOException {
        this.file = file;
        this.first = first;
        Optional<Xing> xing = readXing();
        audioStart = xing.isPresent() ? first.end() : first.position();
        long count = xing.isPresent() ? -1 : 0;
        long end = 0;
        for (var frame = Optional.of(first);
                frame.isPresent();
                frame = frame.get().next(file)) {
            count++;
            end = frame.get().end();
        }
        mp3Frames = count;
        audioEnd = end;
        checkComplete(xing.map(Xing::mp3Frames).orElse(0L));
        leadFrames = xing.map(x -> x.delay + DECODER_DELAY).orElse(0);
        int tail = xing.map(x -> Math.max(0, x.padding - DECODER_DELAY)).orElse(0);
        info = new SoundInfo(first.rateHz(), first.channels(), count * first.samples() - leadFrames - tail, "MP3");
    }

    @Override
    public SoundInfo info() {
        return info;
    }

    @Override
    public void decode(Sink sink) throws IOException {
        var bitstream = new Bitstream(new Limited(file.from(audioStart), audioEnd - audioStart));
        var decoder = LibraryMends.mp3Decoder();
        var output = new Output(info.channels(), first.samples());
        decoder.setOutputBuffer(output);
        var trimmer = new Trimmer(leadFrames, info.frames(), sink);
        for (long n = 0; n < mp3Frames; n++) {
            Header header = file.decoding(bitstream::readFrame);
            if (header == null) {
                throw file.damaged("only " + n + " of its " + mp3Frames + " MP3 frames can be decoded");
            }
            // A frame whose data began before the file was cut yields nothing, and so keeps its time as silence.
            output.clear_buffer();
            file.decoding(() -> decoder.decodeFrame(header, bitstream));
            bitstream.closeFrame();
            trimmer.accept(output.channels, 0, first.samples());
        }
    }

    private void checkComplete(long stated) throws IOException {
        if (audioEnd > file.size()) {
            throw file.truncated("it ends within an MP3 frame");
        }
        if (Mp3Frame.findRun(file, file.afterTags(audioEnd)).isPresent()) {
            throw file.damaged("its MP3 frames break off at byte " + audioEnd + " and go on later");
        }
        // Some encoders count the header's own frame.
        if (stated > mp3Frames + 1) {
            throw file.truncated("its header promises " + stated + " MP3 frames, but it holds " + mp3Frames);
        }
        if (stated > 0 && stated < mp3Frames) {
            throw file.unsupported("holds more MP3 frames than its header states, as joined files do");
        }
    }

    private Optional<Xing> readXing() throws IOException {
        if (!file.text(first.payload(), 4).matches("Xing|Info")) {
            return Optional.empty();
        }
        int length = (int) Math.min(XING_BYTES, Math.max(0, first.end() - first.payload()));
        // Fields that do not fit the frame read as zero.
        ByteBuffer bytes = ByteBuffer.allocate(XING_BYTES).put(file.at(first.payload(), length));
        int flags = bytes.getInt(4);
        int lame = 8;
        for (int bit = 0; bit < XING_FIELD_BYTES.length; bit++) {
            lame += (flags >> bit & 1) * XING_FIELD_BYTES[bit];
        }
        int gaps = bytes.get(lame) == 0 ? 0 : bytes.getInt(lame + 20);
        long stated = (flags & 1) == 0 ? 0 : Integer.toUnsignedLong(bytes.getInt(8));
        return Optional.of(new Xing(stated, gaps >> 12 & 0xfff, gaps & 0xfff));
    }

    /** Takes the samples before the library rounds and clips them. */
    private static final class Output extends Obuffer {
        private final float[][] channels;
        private final int[] filled;

        Output(int channelCount, int frames) {
            channels = new float[channelCount][frames];
            filled = new int[channelCount];
        }

        @Override
        public void appendSamples(int channel, float[] samples) {
            for (float sample : samples) {
                channels[channel][filled[channel]++] = sample / FULL_SCALE;
            }
        }

        @Override
        public void append(int channel, short sample) {
            appendSamples(channel, new float[] {sample});
        }

        @Override
        public void clear_buffer() {
            Arrays.fill(filled, 0);
            for (float[] channel : channels) {
                Arrays.fill(channel, 0);
            }
        }

        @Override
        public void write_buffer(int value) {}

        @Override
        public void close() {}

        @Override
        public void set_stop_flag() {}
    }

    /** Ends before any closing tags: the library drops a frame that is followed by anything but another. */
    private static final class Limited extends InputStream {
        private final InputStream in;
        private long left;

        Limited(InputStream in, long bytes) {
            this.in = in;
            left = bytes;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = left == 0 ? -1 : in.read(into, offset, (int) Math.min(length, left));
            left -= Math.max(0, count);
            return count;
        }
    }
}
