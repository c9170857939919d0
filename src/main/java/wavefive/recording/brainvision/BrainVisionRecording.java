package wavefive.recording.brainvision;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.recording.Acquisition;
import wavefive.recording.Channel;
import wavefive.recording.DataFile;
import wavefive.recording.Marker;
import wavefive.recording.Recording;
import wavefive.recording.TriggerDecoding;
import wavefive.recording.bids.Sidecars;

/** A BrainVision header with its marker file and data file. */
public record BrainVisionRecording(
        Path file,
        double rateHz,
        List<Channel> channels,
        List<Marker> markers,
        List<Long> breaks,
        Acquisition acquisition,
        List<String> warnings,
        BinarySamples data)
        implements Recording {
    private static final String COMMON = "Common Infos";
    private static final String BINARY = "Binary Infos";
    private static final int MAX_CHANNELS = 4096;

    public static Recording open(Path file, TriggerDecoding decoding) {
        return open(file, (markerFile, warnings) -> BrainVisionMarkers.read(markerFile, decoding, warnings));
    }

    static Recording open(Path file, BiFunction<Path, List<String>, BrainVisionMarkers> markerReader) {
        var header = new BrainVisionText(file);
        int count =
                (int) header.number("NumberOfChannels", header.require(COMMON, "NumberOfChannels"), 1, MAX_CHANNELS);
        double micros = header.number("SamplingInterval", header.require(COMMON, "SamplingInterval"), 1, 1e7);
        if (!header.get(COMMON, "DataType", "TIMEDOMAIN").equalsIgnoreCase("TIMEDOMAIN")) {
            throw new InputException(file, "holds spectra or complex numbers. Export the raw recording.");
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
        List<String> warnings = new ArrayList<>();
        Path dataFile = FileSet.companion(file, header.require(COMMON, "DataFile"), "data file", warnings);
        String markerName = header.get(COMMON, "MarkerFile", "");
        BrainVisionMarkers events = markerName.isEmpty()
                ? BrainVisionMarkers.NONE
                : markerReader.apply(FileSet.companion(file, markerName, "marker file", warnings), warnings);
        var own = new Acquisition(FilterTables.read(file, header.comment(), channels, warnings), Set.of(), null, false);
        Acquisition acquisition = Sidecars.addTo(own, file, channels, 1e6 / micros, warnings);
        BinarySamples data = samples(dataFile, header, scales, warnings);
        long late = events.markers().stream()
                .filter(marker -> marker.stimulus() && marker.sample() >= data.frames())
                .count();
        if (late > 0) {
            warnings.add(dataFile + " ends before the last " + Text.count(late, "trigger") + ". It may be cut short.");
        }
        return new BrainVisionRecording(
                file,
                1e6 / micros,
                List.copyOf(channels),
                events.markers(),
                events.breaks(),
                acquisition,
                List.copyOf(warnings),
                data);
    }

    private static BinarySamples samples(Path file, BrainVisionText header, double[] scales, List<String> warnings) {
        String orientation = header.get(COMMON, "DataOrientation", "MULTIPLEXED");
        boolean multiplexed = orientation.equalsIgnoreCase("MULTIPLEXED");
        if (!multiplexed && !orientation.equalsIgnoreCase("VECTORIZED")) {
            throw header.fault("has the unknown DataOrientation " + orientation);
        }
        String points = header.get(COMMON, "DataPoints", "");
        long stated = points.matches("\\d{1,15}") ? Long.parseLong(points) : 0;
        boolean text = header.get(COMMON, "DataFormat", "BINARY").equalsIgnoreCase("ASCII");
        BinarySamples data;
        if (text) {
            data = AsciiSamples.read(file, header, multiplexed, scales);
        } else {
            BinarySamples.Layout layout = layout(header, multiplexed, scales);
            data = new BinarySamples(new DataFile(file), layout);
        }
        if (data.endsInsideAFrame() || data.frames() < stated) {
            // Where each channel is stored whole, its place depends on the full length.
            if (!multiplexed && !text) {
                data.close();
                throw new InputException(file, "is cut short, so its channels cannot be found. Copy it again.");
            }
            warnings.add(file + " is cut short. What it holds was read.");
        }
        return data;
    }

    private static BinarySamples.Layout layout(BrainVisionText header, boolean multiplexed, double[] scales) {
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
