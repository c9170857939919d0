package wavefive.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.recording.open.Recordings;

class MutationTest {
    private static final int MUTANTS = 250;
    private static final List<String> EXTREMES =
            List.of("0", "-1", "99999999", "1e308", "NaN", "4096", "0.000001", "\n", ",", "        ");
    private static final String HEADER = """
            Brain Vision Data Exchange Header File Version 1.0
            [Common Infos]
            DataFile=a.eeg
            MarkerFile=a.vmrk
            DataOrientation=MULTIPLEXED
            NumberOfChannels=2
            DataPoints=3
            SamplingInterval=100
            [Binary Infos]
            BinaryFormat=INT_16
            [Channel Infos]
            Ch1=A,,0.5,mV
            Ch2=B,,1
            """;

    private static Map<String, byte[]> files() {
        int[] pulses = IntStream.range(0, 40).map(i -> i % 10 / 8).toArray();
        String text = HEADER.replace("a.eeg", "text.dat\nDataFormat=ASCII")
                + "[ASCII Infos]\nSkipColumns=1\nDecimalSymbol=,\n";
        return Map.of(
                "a.vhdr", bytes(HEADER),
                "a.eeg", new byte[12],
                "a.vmrk",
                        bytes(
                                "[Marker Infos]\nMk1=New Segment,,2,1,0\nMk2=Stimulus,S  1,2,1,0\nMk3=Response,R  1,2,1,0\n"),
                "text.vhdr", bytes(text),
                "text.dat", bytes("t 1,5 2\r\nt 3 4\r\nt 5 6\r\n"),
                "rows.vhdr", bytes(text.replace("MULTIPLEXED", "VECTORIZED").replace("text.dat", "rows.dat")),
                "rows.dat", bytes("A 1,5 3 5\nB 2 4 6\n"),
                "a.bdf",
                        new EdfFile("24BIT", 2)
                                .signal("Cz", pulses)
                                .signal("Status", pulses)
                                .bytes(),
                "a.edf",
                        new EdfFile("EDF+D", 2)
                                .signal("Cz", pulses)
                                .signal("slow", 1, 2)
                                .annotations("+0||;+0.5|S  1|", "+3||;+3.5|2|")
                                .bytes());
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.vhdr", "a.vmrk", "text.vhdr", "text.dat", "rows.dat", "a.bdf", "a.edf"})
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void damageEndsInAResultOrAMessage(String name, @TempDir Path folder) throws IOException {
        Map<String, byte[]> files = files();
        for (var file : files.entrySet()) {
            Files.write(folder.resolve(file.getKey()), file.getValue());
        }
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        var random = new Random(name.hashCode());
        readAll(folder.resolve(name));
        int read = 0;
        for (int i = 0; i < MUTANTS; i++) {
            Path mutant = Files.write(folder.resolve(name), mutated(files.get(name), random));
            long allocated = threads.getCurrentThreadAllocatedBytes();
            try {
                readAll(mutant);
                read++;
            } catch (InputException e) {
                assertThat(e.getMessage()).startsWith(folder.toString()).endsWith(".");
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - allocated).isLessThan(16 << 20);
        }
        assertThat(read).isPositive();
    }

    private static void readAll(Path file) {
        try (Recording recording = Recordings.open(file, new TriggerDecoding(255, 4))) {
            Survey.of(recording, Progress.SILENT);
            recording.read(
                    IntStream.range(0, recording.channels().size()).boxed().toList(), 0, (int) recording.samples());
        }
    }

    private static byte[] mutated(byte[] original, Random random) {
        byte[] bytes = original.clone();
        for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
            int at = random.nextInt(bytes.length);
            switch (random.nextInt(6)) {
                case 0 -> bytes = Arrays.copyOf(bytes, at);
                case 1, 2 -> bytes[at] = (byte) random.nextInt(256);
                default -> {
                    // Numbers are what sizes and offsets come from.
                    while (at < bytes.length - 1 && !Character.isDigit(bytes[at])) {
                        at++;
                    }
                    byte[] word = bytes(EXTREMES.get(random.nextInt(EXTREMES.size())));
                    System.arraycopy(word, 0, bytes, at, Math.min(word.length, bytes.length - at));
                }
            }
        }
        return bytes;
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
