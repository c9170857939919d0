package wavefive.recording.brainvision;

import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import wavefive.io.InputException;
import wavefive.recording.Channel;
import wavefive.recording.Marker;
import wavefive.recording.Recording;

/** A BrainVision header with its marker file and binary data file. */
public record BrainVisionRecording(
        Path file,
        double rateHz,
        List<Channel> channels,
        List<Marker> markers,
        List<Long> breaks,
        List<String> warnings,
        BinarySamples data)
        implements Recording {
    private static final String COMMON = "Common Infos";
    private static final String BINARY = "Binary Infos";
    private static final int MAX_CHANNELS = 4096;

    public static BrainVisionRecording open(Path file) {
        var header = new BrainVisionText(file);
        int count =
                (int) header.number("NumberOfChannels", header.require(COMMON, "NumberOfChannels"), 1, MAX_CHANNELS);
        double micros = header.number("SamplingInterval", header.require(COMMON, "SamplingInterval"), 1, 1e7);
        if (!header.get(COMMON, "DataFormat", "BINARY").equalsIgnoreCase("BINARY")) {
            throw new InputException(file, "holds its samples as text. Export the recording in binary form.");
        }
        List<Channel> channels = new ArrayList<>();
        double[] scales = new double[count];
        for (int i = 0; i < count; i++) {
            String key = "Ch" + (i + 1);
            String[] fields = BrainVisionText.fields(header.require("Channel Infos", key), 4);
            var channel = new Channel(fields[0], fields[3].isEmpty() ? "µV" : fields[3]);
            double resolution =
                    fields[2].isEmpty() ? 1 : header.number("The resolution of " + key, fields[2], -1e9, 1e9);
            scales[i] = resolution * channel.microvoltsPerUnit().orElse(1);
            channels.add(channel);
        }
        BinarySamples.Layout layout = layout(header, scales);
        List<String> warnings = new ArrayList<>();
        String markerName = header.get(COMMON, "MarkerFile", "");
        BrainVisionMarkers events = markerName.isEmpty()
                ? BrainVisionMarkers.NONE
                : BrainVisionMarkers.read(companion(file, markerName, warnings), warnings);
        Path dataFile = companion(file, header.require(COMMON, "DataFile"), warnings);
        var data = new BinarySamples(dataFile, layout);
        if (data.endsInsideAFrame()) {
            if (!layout.multiplexed()) {
                data.close();
                throw new InputException(dataFile, "is cut short, so its channels cannot be found. Copy it again.");
            }
            warnings.add(dataFile + " is cut short. What it holds was read.");
        }
        return new BrainVisionRecording(
                file,
                1e6 / micros,
                List.copyOf(channels),
                events.markers(),
                events.breaks(),
                List.copyOf(warnings),
                data);
    }

    private static BinarySamples.Layout layout(BrainVisionText header, double[] scales) {
        String orientation = header.get(COMMON, "DataOrientation", "MULTIPLEXED");
        boolean multiplexed = orientation.equalsIgnoreCase("MULTIPLEXED");
        if (!multiplexed && !orientation.equalsIgnoreCase("VECTORIZED")) {
            throw header.fault("has the unknown DataOrientation " + orientation);
        }
        String format = header.require(BINARY, "BinaryFormat");
        BinarySamples.Encoding encoding;
        try {
            encoding = BinarySamples.Encoding.valueOf(format.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw header.fault("has the unknown BinaryFormat " + format);
        }
        // The format lets only integers be big-endian.
        boolean bigEndian = encoding != BinarySamples.Encoding.IEEE_FLOAT_32
                && header.get(BINARY, "UseBigEndianOrder", "NO").equalsIgnoreCase("YES");
        return new BinarySamples.Layout(
                encoding, bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, multiplexed, scales);
    }

    /** The file that the header names or, if the set was renamed, the one named like the header. */
    private static Path companion(Path header, String stated, List<String> warnings) {
        String stem = String.valueOf(header.getFileName()).replaceFirst("\\.[^.]*$", "");
        String name = stated.substring(Math.max(stated.lastIndexOf('/'), stated.lastIndexOf('\\')) + 1)
                .replace("$b", stem);
        try {
            Path named = header.resolveSibling(name);
            Path renamed = header.resolveSibling(stem + name.substring(Math.max(0, name.lastIndexOf('.'))));
            if (Files.exists(named) || !Files.exists(renamed)) {
                return named;
            }
            warnings.add(header + " names " + name + ", which is not there. " + renamed.getFileName()
                    + " was read in its place.");
            return renamed;
        } catch (InvalidPathException e) {
            throw new InputException(header + ": \"" + name + "\" is not a file name here. Correct the header.", e);
        }
    }

    @Override
    public long samples() {
        return data.frames();
    }

    @Override
    public float[][] read(List<Integer> channels, long from, int count) {
        return data.read(channels, from, count);
    }

    @Override
    public void close() {
        data.close();
    }
}
