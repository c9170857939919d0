package wavefive.recording.brainvision;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.io.Text;

/**
 * Writes a BrainVision recording as it arrives. The header states no length, nothing is held in a buffer, and a marker
 * follows its sample to the disk, so whatever a crash leaves can be read.
 */
public final class BrainVisionWriter implements AutoCloseable {
    /** The type of the marker before which time passed unrecorded. */
    public static final String BREAK = "New Segment";

    private static final String EXTENSION = ".vhdr";

    private record Pending(long sample, String type, String description) {}

    private final Path header;
    private final int channels;
    private final FileChannel data;
    private final FileChannel markers;
    private final List<Pending> waiting = new ArrayList<>();
    private long samples;
    private long markerCount = 1;

    private BrainVisionWriter(Path header, int channels, FileChannel data, FileChannel markers) {
        this.header = header;
        this.channels = channels;
        this.data = data;
        this.markers = markers;
    }

    /** The first {@code run-NNN.vhdr} of which the folder has no file. */
    public static Path freshName(Path folder) {
        for (int number = 1; ; number++) {
            String name = Text.format("run-%03d", number);
            if (Stream.of(EXTENSION, ".vmrk", ".eeg")
                    .noneMatch(ending -> Files.exists(folder.resolve(name + ending)))) {
                return folder.resolve(name + EXTENSION);
            }
        }
    }

    /** @throws InputException if any of the three files exists or cannot be made */
    public static BrainVisionWriter create(Path header, double rateHz, List<String> channelNames, String comment) {
        String name = String.valueOf(header.getFileName());
        if (!name.endsWith(EXTENSION)) {
            throw new InputException(header, "a BrainVision recording's name must end in " + EXTENSION + ".");
        }
        String stem = name.substring(0, name.length() - EXTENSION.length());
        Path dataFile = header.resolveSibling(stem + ".eeg");
        Path markerFile = header.resolveSibling(stem + ".vmrk");
        for (Path file : List.of(header, dataFile, markerFile)) {
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(file, "exists, and a recording is never overwritten. Choose another name.");
            }
        }
        try {
            Files.createDirectories(SafeFiles.folderOf(header));
            Files.createFile(dataFile);
            Files.writeString(markerFile, markerPreamble(stem), CREATE_NEW);
            Files.writeString(header, headerText(stem, rateHz, channelNames, comment), CREATE_NEW);
            FileChannel data = FileChannel.open(dataFile, WRITE);
            try {
                return new BrainVisionWriter(header, channelNames.size(), data, FileChannel.open(markerFile, APPEND));
            } catch (IOException e) {
                data.close();
                throw e;
            }
        } catch (IOException e) {
            throw InputException.unwritable(header, e);
        }
    }

    /** Adds a trigger at a sample counted from 0. The sample itself may be yet to come. */
    public void mark(long sample, int code) {
        mark(sample, "Stimulus", Text.format("S%3d", code));
    }

    public void mark(long sample, String type, String description) {
        waiting.add(new Pending(sample, type, description));
    }

    /** Time has passed unrecorded before the next sample. Markers of samples that never came are dropped. */
    public void markBreak() {
        waiting.removeIf(marker -> marker.sample() >= samples);
        mark(samples, BREAK, "");
    }

    /** @param microvolts one array for each channel, all of one length */
    public void append(float[][] microvolts) {
        if (microvolts.length != channels) {
            throw new IllegalArgumentException("Expected " + channels + " channels, not " + microvolts.length);
        }
        int count = microvolts[0].length;
        ByteBuffer bytes = ByteBuffer.allocate(count * channels * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < count; i++) {
            for (float[] channel : microvolts) {
                bytes.putFloat(channel[i]);
            }
        }
        write(data, bytes.flip());
        samples += count;
        var lines = new StringBuilder();
        for (Pending marker : waiting) {
            if (marker.sample() < samples) {
                // BrainVision counts samples from 1.
                lines.append(Text.format(
                        "Mk%d=%s,%s,%d,1,0\r\n",
                        ++markerCount, field(marker.type()), field(marker.description()), marker.sample() + 1));
            }
        }
        waiting.removeIf(marker -> marker.sample() < samples);
        write(markers, UTF_8.encode(lines.toString()));
    }

    /** Makes what has been written survive a power cut. */
    public void sync() {
        try {
            data.force(false);
            markers.force(false);
        } catch (IOException e) {
            throw InputException.unwritable(header, e);
        }
    }

    @Override
    public void close() {
        try (data;
                markers) {
            if (data.isOpen() && markers.isOpen()) {
                sync();
            }
        } catch (IOException e) {
            throw InputException.unwritable(header, e);
        }
    }

    private void write(FileChannel file, ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
        } catch (IOException e) {
            throw InputException.unwritable(header, e);
        }
    }

    private static String field(String text) {
        return text.replaceAll("\\R|\\p{Cntrl}", " ").replace(",", "\\1");
    }

    private static String headerText(String stem, double rateHz, List<String> channelNames, String comment) {
        var channelLines = new StringBuilder();
        for (int i = 0; i < channelNames.size(); i++) {
            String name = field(channelNames.get(i));
            channelLines.append(Text.format("Ch%d=%s,,1,µV\n", i + 1, name));
        }
        return Text.format("""
                Brain Vision Data Exchange Header File Version 1.0

                [Common Infos]
                Codepage=UTF-8
                DataFile=%1$s.eeg
                MarkerFile=%1$s.vmrk
                DataFormat=BINARY
                DataOrientation=MULTIPLEXED
                NumberOfChannels=%2$d
                SamplingInterval=%3$s

                [Binary Infos]
                BinaryFormat=IEEE_FLOAT_32

                [Channel Infos]
                %4$s
                [Comment]
                %5$s
                """, stem, channelNames.size(), 1e6 / rateHz, channelLines, comment)
                .replace("\n", "\r\n");
    }

    private static String markerPreamble(String stem) {
        return Text.format("""
                Brain Vision Data Exchange Marker File, Version 1.0

                [Common Infos]
                Codepage=UTF-8
                DataFile=%s.eeg

                [Marker Infos]
                Mk1=New Segment,,1,1,0
                """, stem).replace("\n", "\r\n");
    }
}
