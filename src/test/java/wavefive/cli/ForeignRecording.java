package wavefive.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wavefive.dsp.Signals;
import wavefive.recording.brainvision.BrainVisionWriter;
import wavefive.testing.Cli;

/** A simulated BrainVision recording at 10 kHz with a table of sweeps, as another lab's software would leave them. */
final class ForeignRecording {
    static final double WAVE_V_MS = 6.5;

    /** A marker is taken to be half a sample late, and these are exact. */
    static final double SEEN_MS = WAVE_V_MS + 0.05;

    private static final int RATE_HZ = 10_000;

    final double[] brain;
    final SplittableRandom random = new SplittableRandom(1);
    private final Path folder;
    private final NavigableMap<Long, Integer> markers = new TreeMap<>();
    private final List<String> rows = new ArrayList<>();

    ForeignRecording(Path folder, int seconds) {
        this.folder = folder;
        brain = new double[seconds * RATE_HZ];
    }

    /** Samples from 1 s to 1 s before the end, at intervals in milliseconds. */
    long[] times(DoubleSupplier intervalMs) {
        return DoubleStream.iterate(
                        RATE_HZ, at -> at < brain.length - RATE_HZ, at -> at + 10 * intervalMs.getAsDouble())
                .mapToLong(Math::round)
                .distinct()
                .toArray();
    }

    long[] poisson(double perSecond) {
        return times(() -> 1000 / perSecond * random.nextExponential());
    }

    /** Waves I and V, of which the latter is {@code microvolts} high. */
    void sweep(long sample, double microvolts, double laterMs, Object... cells) {
        for (int i = 0; i < 10 * (12 + laterMs); i++) {
            double ms = i / 10.0 - laterMs;
            brain[(int) sample + i] += microvolts * (0.3 * bump(ms, 2.4, 0.25) + bump(ms, WAVE_V_MS, 0.45));
        }
        rows.add(sample + Arrays.stream(cells).map(cell -> "\t" + cell).collect(Collectors.joining()));
    }

    void mark(long sample, int code) {
        markers.put(sample, code);
    }

    static double bump(double ms, double peakMs, double widthMs) {
        return Math.exp(-0.5 * Math.pow((ms - peakMs) / widthMs, 2));
    }

    /** @param columns after "sample" */
    Path table(String... columns) throws IOException {
        return Files.writeString(
                folder.resolve("sweeps.tsv"), "sample\t" + String.join("\t", columns) + "\n" + String.join("\n", rows));
    }

    Path record() {
        return record(Map.of("EP1", 1.0), sample -> 0);
    }

    /** Each channel has its share of the brain, what is common to all, and 0.5 µV of its own noise. */
    Path record(Map<String, Double> shares, IntToDoubleFunction common) {
        Path header = folder.resolve("rec.vhdr");
        var channels = new TreeMap<>(shares);
        double[] shared = IntStream.range(0, brain.length).mapToDouble(common).toArray();
        try (var writer = BrainVisionWriter.create(header, RATE_HZ, List.copyOf(channels.keySet()), "")) {
            markers.forEach(writer::mark);
            writer.append(channels.values().stream()
                    .map(share -> Signals.toFloats(IntStream.range(0, brain.length)
                            .mapToDouble(i -> share * brain[i] + shared[i] + 0.5 * random.nextGaussian())
                            .toArray()))
                    .toArray(float[][]::new));
        }
        return header;
    }

    Path out() {
        return folder.resolve("out");
    }

    /** Gives the summary. */
    JsonNode analyze(Path eeg, Object... options) {
        Cli.succeeds(Stream.concat(Stream.of("analyze", "--eeg", eeg, "--out", out()), Arrays.stream(options))
                .toArray());
        return Cli.summary(out());
    }

    JsonNode response(String condition) {
        return Cli.response(out(), condition, "pulses");
    }

    static double waveVMs(JsonNode response) {
        return response.at("/waves/V/latencyMs").asDouble();
    }
}
