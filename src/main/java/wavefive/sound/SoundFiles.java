package wavefive.sound;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import wavefive.dsp.Resampler;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.sound.codec.Decoder;
import wavefive.sound.codec.FileBytes;
import wavefive.sound.codec.Formats;
import wavefive.sound.codec.SoundInfo;

/** Reads WAV, AIFF, FLAC, Ogg Vorbis and MP3, told apart by content. Every fault of a file is an {@link InputException}. */
public final class SoundFiles {
    public static final int MIN_RATE_HZ = 1000;
    static final int MAX_RATE_HZ = 768_000;
    static final int MAX_CHANNELS = 64;

    /** With formats that cannot be read, so that such a file is refused by name and not left out of a study. */
    private static final Set<String> ENDINGS =
            Set.of("wav", "wave", "flac", "ogg", "oga", "mp3", "aac", "aif", "aiff", "m4a", "m4b", "opus", "wma");
    /** Past this compression a header's length is checked by decoding before any memory is given to it. */
    private static final int PLAUSIBLE_SAMPLES_PER_BYTE = 64;

    /** The longest array that Java makes: 12 hours at 48 kHz. */
    private static final int MAX_FRAMES = Integer.MAX_VALUE - 8;

    private static final double HEAP_SHARE = 0.8;

    @FunctionalInterface
    private interface Job<T> {
        T run(FileBytes file, Decoder decoder) throws IOException;
    }

    private SoundFiles() {}

    /**
     * Whether a file in a folder is meant as a sound: it is not hidden, and begins or is named like one. A damaged
     * sound thus gets an error when it is read, and is not passed over.
     */
    public static boolean isSoundFile(Path path) {
        String name = String.valueOf(path.getFileName());
        if (name.startsWith(".") || !Files.isRegularFile(path)) {
            return false;
        }
        String ending = name.substring(name.lastIndexOf('.') + 1);
        if (ENDINGS.stream().anyMatch(ending::equalsIgnoreCase)) {
            return true;
        }
        try (FileChannel channel = FileChannel.open(path)) {
            return Formats.recognises(new FileBytes(path, channel));
        } catch (IOException e) {
            throw InputException.unreadable(path, e);
        }
    }

    /** Reads headers only, so damage within the sound shows later, in {@link #read}. */
    public static SoundInfo describe(Path path) {
        return open(path, (file, decoder) -> decoder.info());
    }

    public static Sound read(Path path) {
        return open(path, (file, decoder) -> {
            SoundInfo info = decoder.info();
            float[][] channels = allocate(file, decoder, info.channels(), info.frames());
            int[] filled = {0};
            decodeChecked(file, decoder, (block, frames) -> {
                for (int c = 0; c < channels.length; c++) {
                    System.arraycopy(block[c], 0, channels[c], filled[0], frames);
                }
                filled[0] += frames;
            });
            return new Sound(info.rateHz(), channels);
        });
    }

    /** Passes on the whole sound in blocks, each with its number of frames. The arrays are reused. */
    public static void scan(Path path, ObjIntConsumer<float[][]> sink) {
        open(path, (file, decoder) -> {
            decodeChecked(file, decoder, sink::accept);
            return decoder.info();
        });
    }

    /** The mean of the channels at another rate, made block by block: only the result is ever held in memory. */
    public static Sound readMono(Path path, int rateHz) {
        return readMono(path, rateHz, Progress.Part.SILENT);
    }

    public static Sound readMono(Path path, int rateHz, Progress.Part progress) {
        return Sound.mono(rateHz, readRow(path, rateHz, progress, SoundFiles::mean));
    }

    /** Makes one row of samples from a block of all channels. */
    @FunctionalInterface
    public interface RowMaker {
        float[] of(float[][] block, int frames);
    }

    public static float[] mean(float[][] block, int frames) {
        float[] mean = new float[frames];
        for (float[] channel : block) {
            for (int i = 0; i < frames; i++) {
                mean[i] += channel[i] / block.length;
            }
        }
        return mean;
    }

    /** As {@link #readMono}, for any one row that is made from the channels. */
    public static float[] readRow(Path path, int rateHz, Progress.Part progress, RowMaker maker) {
        return open(path, (file, decoder) -> {
            SoundInfo info = decoder.info();
            long length = Math.max(1, Math.round(info.frames() / ((double) info.rateHz() / rateHz)));
            float[] samples = allocate(file, decoder, 1, length)[0];
            var resampler = new Resampler(info.rateHz(), rateHz, Resampler.SHARP);
            Resampler.Run run = resampler.start();
            int[] filled = {0};
            decodeChecked(file, decoder, (block, frames) -> {
                float[] row = maker.of(block, frames);
                filled[0] = append(info.rateHz() == rateHz ? row : run.push(row), samples, filled[0]);
                progress.reach((double) filled[0] / samples.length);
            });
            append(run.push(new float[2 * resampler.reach()]), samples, filled[0]);
            return samples;
        });
    }

    private static int append(float[] block, float[] samples, int filled) {
        int count = Math.min(block.length, samples.length - filled);
        System.arraycopy(block, 0, samples, filled, count);
        return filled + count;
    }

    private static <T> T open(Path path, Job<T> job) {
        try (FileChannel channel = FileChannel.open(path)) {
            var file = new FileBytes(path, channel);
            Decoder decoder = Formats.open(file);
            SoundInfo info = decoder.info();
            if (info.rateHz() < MIN_RATE_HZ || info.rateHz() > MAX_RATE_HZ || info.channels() > MAX_CHANNELS) {
                throw new InputException(
                        path,
                        Text.format(
                                "has %s at %d Hz. Export it with at most %d channels, at %d to %d Hz.",
                                Text.count(info.channels(), "channel"),
                                info.rateHz(),
                                MAX_CHANNELS,
                                MIN_RATE_HZ,
                                MAX_RATE_HZ));
            }
            if (info.frames() <= 0) {
                throw new InputException(path, "holds no samples. Export it again, or remove it.");
            }
            return job.run(file, decoder);
        } catch (IOException e) {
            throw InputException.unreadable(path, e);
        }
    }

    private static float[][] allocate(FileBytes file, Decoder decoder, int channels, long frames) throws IOException {
        SoundInfo info = decoder.info();
        double bytes = (double) frames * channels * Float.BYTES;
        double room = Math.min(
                (double) MAX_FRAMES * channels * Float.BYTES,
                HEAP_SHARE * Runtime.getRuntime().maxMemory());
        if (bytes > room) {
            throw new InputException(
                    file.path(),
                    Text.format(
                            "lasts %s and would take %.0f MB, more than can be held. Split it into files of at most %s.",
                            Text.duration(info.seconds()),
                            bytes / 1e6,
                            Text.duration(60 * Math.floor(info.seconds() * room / bytes / 60))));
        }
        if (info.frames() * info.channels() > PLAUSIBLE_SAMPLES_PER_BYTE * file.size()) {
            decodeChecked(file, decoder, (block, count) -> {});
        }
        return new float[channels][(int) frames];
    }

    /** The sink gets finite samples, and exactly as many as the header states. */
    private static void decodeChecked(FileBytes file, Decoder decoder, Decoder.Sink sink) throws IOException {
        SoundInfo info = decoder.info();
        long[] done = {0};
        decoder.decode((block, frames) -> {
            if (done[0] + frames > info.frames()) {
                throw file.damaged("it holds more than the " + info.frames() + " frames that its header states");
            }
            for (float[] channel : block) {
                for (int i = 0; i < frames; i++) {
                    if (!Float.isFinite(channel[i])) {
                        throw file.damaged(Text.format(
                                "the sample at %.4f s is %s", (double) (done[0] + i) / info.rateHz(), channel[i]));
                    }
                }
            }
            done[0] += frames;
            sink.accept(block, frames);
        });
        if (done[0] < info.frames()) {
            throw file.truncated("its header promises " + info.frames() + " frames, but it holds " + done[0]);
        }
    }
}
