package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import wavefive.testing.Cli;
import wavefive.testing.Sessions;

/** Input past a limit ends in a message and status 2. All of it passes with -Xmx256m too. */
@Timeout(60)
class LimitsTest {
    private static final String CLICK = "'a': { 'periodicClicks': { 'seconds': 0.5, 'count': 1 } }";
    private static final String PLAY = "{ 'play': 'a' }";

    @TempDir
    Path folder;

    @Test
    void json() throws IOException {
        assertThat(checked(" ".repeat(5 << 20))).contains("limit of 4 MB");
        assertThat(checked("[".repeat(100_000))).contains("64 brackets deep");
        assertThat(checked("[" + "0,".repeat(2_000_000) + "0]")).contains("200000 values");
        assertThat(checked("{'" + "k".repeat(40_000) + "': [" + "0,".repeat(100_000) + "0]}"))
                .contains("1000 characters");
        assertThat(checked("[" + "9".repeat(100_000) + "]")).contains("1000 digits");
    }

    @Test
    void repeatsThatMultiply() throws IOException {
        assertThat(checked(CLICK, nested(PLAY, 8, 1000))).contains("200000");
        assertThat(checked(CLICK, PLAY + "," + nested("{ 'show': 'a' }", 8, 1000)))
                .contains("200000");
        assertThat(checked(CLICK, nested("{ 'play': 'a', 'repeats': 1000 }", 1, 101)))
                .contains("100000");
        assertThat(checked(CLICK, nested(PLAY, 9, 1))).contains("deep");
    }

    @Test
    void generatedSound() throws IOException {
        assertThat(checked("'a': { 'noise': { 'seconds': 600, 'count': 10000 } }", PLAY))
                .contains("\"a\"", "24 hours");
        String many = IntStream.range(0, 499)
                .mapToObj(i -> ", 's" + i + "': { 'periodicClicks': { 'seconds': 0.5, 'count': 10000 } }")
                .collect(Collectors.joining());
        assertThat(checked(CLICK + many, PLAY)).contains("100000 sounds");
    }

    @Test
    void tables() throws IOException {
        String listed = "{ 'play': 'a', 'trialList': 'list.csv' }";
        Path list = Files.writeString(folder.resolve("list.csv"), "stimulus\n" + "a\n".repeat(2_000_000));
        assertThat(checked(CLICK, listed)).contains("100000 rows");
        Files.writeString(list, "stimulus" + ",".repeat(8_000_000));
        assertThat(checked(CLICK, listed)).contains("100000 characters");
        grow(list, 17 << 20);
        assertThat(checked(CLICK, listed)).contains("limit of 16 MB");
    }

    @Test
    void headersOfSoundsAndRecordings() throws IOException {
        assertThat(Cli.refusal("inspect", wav(2_000_000, 1, 1000))).contains("768000 Hz");
        assertThat(Cli.refusal("inspect", wav(48_000, 1000, 2000))).contains("at most 64 channels");
        assertThat(Cli.refusal("inspect", wav(48_000, 1, 2_000_000_000))).contains("a.wav");
        Files.write(folder.resolve("a.eeg"), new byte[8]);
        Path header = Files.writeString(
                folder.resolve("a.vhdr"),
                "[Common Infos]\nDataFile=a.eeg\nSamplingInterval=100\nNumberOfChannels=2000000000\n");
        assertThat(Cli.refusal("inspect", header)).contains("NumberOfChannels", "4096");
    }

    @Test
    void aSessionsOwnFiles() throws IOException {
        Path session =
                Sessions.ofNoise(folder, Sessions.rig("", ""), 2, 0.4, 65).folder();
        Path schedule = session.resolve("schedule.json");
        Path info = session.resolve("session.json");
        assertThat(edited(schedule, "(\"gapSeconds\" ?: )[0-9.]+", "$11e300")).contains("gapSeconds", "3600");
        assertThat(edited(schedule, "(\"file\" ?: \")", "$1../")).contains("plain file name");
        assertThat(edited(schedule, "(\"number\" ?: )2", "$12000000000")).contains("where trial 2 belongs");
        assertThat(edited(info, "\"noise-001", "\"../../noise-001")).contains("list different sounds");
        Path journal = Files.writeString(session.resolve("journal.jsonl"), """
                {"time":"x","event":{"opened":{"device":"a","programVersion":"1"}}}
                {"time":"x","event":{"trialStarted":{"trial":2000000000,"presentation":0,"frame":0,"frames":1}}}
                """);
        assertThat(Cli.refusal("analyze", session)).contains("the schedule lacks");
        grow(journal, 257 << 20);
        assertThat(Cli.refusal("analyze", session)).contains("256 MB");
        grow(schedule, 129 << 20);
        assertThat(Cli.refusal("analyze", session)).contains("limit of 128 MB");
    }

    private static String edited(Path file, String pattern, String replacement) throws IOException {
        String original = Files.readString(file);
        Files.writeString(file, original.replaceFirst(pattern, replacement));
        String message = Cli.refusal("analyze", file.getParent());
        Files.writeString(file, original);
        return message;
    }

    private static void grow(Path file, long bytes) throws IOException {
        try (var sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(bytes);
        }
    }

    private Path wav(int rateHz, int channels, int statedBytes) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(2044).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("RIFF....WAVEfmt ".getBytes(StandardCharsets.US_ASCII)).putInt(4, 36 + statedBytes);
        bytes.putInt(16).putShort((short) 1).putShort((short) channels).putInt(rateHz);
        bytes.putInt(2 * channels * rateHz).putShort((short) (2 * channels)).putShort((short) 16);
        bytes.put("data".getBytes(StandardCharsets.US_ASCII)).putInt(statedBytes);
        return Files.write(folder.resolve("a.wav"), bytes.array());
    }

    private static String nested(String entry, int depth, int repeats) {
        return ("{ 'repeats': " + repeats + ", 'block': [").repeat(depth) + entry + "] }".repeat(depth);
    }

    private String checked(String stimuli, String sequence) throws IOException {
        return checked("{ 'name': 'Test', 'stimuli': {" + stimuli + "}, 'sequence': [" + sequence + "] }");
    }

    private String checked(String json) throws IOException {
        return Cli.refusal("check", Files.writeString(folder.resolve("test.json"), json.replace('\'', '"')));
    }
}
