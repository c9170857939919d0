package wavefive.session.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.io.Text;
import wavefive.rig.Booth;
import wavefive.rig.ListenerScreen;
import wavefive.rig.ListenerScreen.Answer;
import wavefive.rig.Pcm;
import wavefive.session.Session;
import wavefive.session.journal.Journal;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;
import wavefive.testing.Cli;
import wavefive.testing.Sessions;

/** What leaves for the sound card, measured here, against what {@code check} printed. */
class SentSamplesTest {
    private static final int RATE_HZ = 48_000;
    private static final Pattern ROW =
            Pattern.compile("(?m)^sound +(\\d+) +\\d+ s +(\\S+) +(\\S+) +(\\S+) dB (\\w+)(.*)$");

    @TempDir
    Path folder;

    private int refused;

    @Test
    void levelEarSpacingAndDurationAreAsCheckSaysOrItRefuses() throws IOException {
        int cases = Integer.getInteger("wavefive.sentCases", 40);
        for (int seed = 0; seed < cases; seed++) {
            tryCase(Files.createDirectory(folder.resolve("case" + seed)), new SplittableRandom(seed));
        }
        assertThat(refused).isBetween(cases / 10, cases * 6 / 10);
    }

    private void tryCase(Path home, SplittableRandom random) throws IOException {
        int bits = pick(random, 16, 24);
        boolean oneEar = random.nextInt(4) == 0;
        double[] dbAtRms1 = {random.nextInt(95, 115), random.nextInt(95, 115)};
        String rig = Text.format(
                """
                { "name": "Rig", "output": { "javaSound": { "device": "none", "bits": %d } },
                  "channels": { "count": 4, "left": 1, %s "triggers": [3] }, "trigger": "analoguePulse",
                  "calibration": { %s "leftDbSplAtRms1": %s }, "earphoneDelayMs": 1, "eeg": { "abrChannels": ["EP1"], "mainsHz": 50 } }
                """,
                bits,
                oneEar ? "" : "\"right\": 2,",
                oneEar ? "" : "\"rightDbSplAtRms1\": " + dbAtRms1[1] + ",",
                dbAtRms1[0]);
        int level = random.nextInt(0, 75);
        String ear = pick(random, "left", "left", "right", "both", "both");
        String channels = pick(random, "mix", "stereo", "1", "2");
        double seconds = pick(random, 0.075, 0.2, 0.5, 0.83);
        double gap = pick(random, 0.0, 0.25, 0.425, 1.0);
        double rightGain = pick(random, 1.0, 0.5, 0.5, -1.0);
        writeFile(home, pick(random, 22_050, 44_100, 48_000), seconds, rightGain, pick(random, 0.0, 0.1));
        int kind = random.nextInt(4);
        boolean stereo = kind > 1 && channels.equals("stereo");
        seconds = kind > 1 ? seconds : Math.max(0.5, seconds);
        String stimulus =
                switch (kind) {
                    case 0 -> "\"periodicClicks\": {\"count\": 1, \"seconds\": " + seconds + "}, \"levelDbPeSpl\": ";
                    case 1 -> "\"tone\": {\"fadeSeconds\": 0, \"seconds\": " + seconds + "}, \"levelDbSpl\": ";
                    default -> "\"files\": \"a.wav\", \"channels\": \"" + channels + "\", \"levelDbSpl\": ";
                };
        String paradigm = Text.format("""
                { "name": "Random", "stimuliFolder": ".", "stimuli": { "sound": { %s %d, "ear": "%s" } },
                  "sequence": [{ "play": ["sound"], "repeats": 3, "gapSeconds": %s }] }
                """, stimulus, level, ear, gap);
        Cli check = Cli.run(
                "check",
                Files.writeString(home.resolve("p.json"), paradigm),
                "--rig",
                Files.writeString(home.resolve("r.json"), rig));
        if (check.status() != 0) {
            assertThat(check.err())
                    .containsAnyOf(
                            "softest level", "no earphone", "cancel each other", "triggers take", "needs both ears");
            refused++;
            return;
        }
        Session session = Sessions.create(home, rig, paradigm);
        int[] sent = play(session, bits);
        String what = paradigm + rig + check.out();
        Matcher row = ROW.matcher(check.out());
        assertThat(row.find()).as(what).isTrue();
        assertThat(row.group(4) + row.group(5)).isEqualTo(level + (kind == 0 ? "peSPL" : "SPL"));
        assertThat(row.group(6).contains("in the " + ear + " ear")).as(what).isEqualTo(!ear.equals("both"));

        // Each trial has a pulse at its onset and one near its end.
        int[] rises = IntStream.range(1, sent.length / 4)
                .filter(i -> sent[4 * i + 2] != 0 && sent[4 * i - 2] == 0)
                .toArray();
        assertThat(rises).hasSize(2 * Integer.parseInt(row.group(1)));
        assertThat((double) rises[4] - rises[0]).as(what).isCloseTo(2 * (seconds + gap) * RATE_HZ, within(6.0));
        assertThat(check.out()).contains("take " + Math.round(1.5 * (rises[4] - rises[0]) / RATE_HZ) + " s");

        double[] heardDb = new double[2];
        for (int side = 0; side < 2; side++) {
            int channel = side;
            double[] x = IntStream.range(rises[0], rises[0] + (int) Math.round(seconds * RATE_HZ))
                    .mapToDouble(i -> sent[4 * i + channel] / 32768.0 / 256)
                    .toArray();
            double rms = Math.sqrt(Arrays.stream(x).map(v -> v * v).average().orElseThrow());
            double peak = Arrays.stream(x).map(Math::abs).max().orElseThrow();
            heardDb[side] = dbAtRms1[side] + 20 * Math.log10(kind == 0 ? peak / Math.sqrt(2) : rms);
            if (ear.equals(side == 0 ? "right" : "left")) {
                assertThat(peak).as(what).isZero();
            } else {
                double gain = side == 0 ? 1 : rightGain;
                double ownDb = stereo ? 10 * Math.log10(2 * gain * gain / (1 + rightGain * rightGain)) : 0;
                assertThat(heardDb[side]).as(what).isCloseTo(level + ownDb, within(0.51));
                assertThat(kind == 0 ? 0 : Arrays.stream(x).average().orElseThrow() / rms)
                        .as(what)
                        .isCloseTo(0, within(0.02));
            }
        }
        assertThat(Math.max(heardDb[0], heardDb[1]) + (kind == 0 ? 3.01 : 0))
                .as(what)
                .isCloseTo(Double.parseDouble(row.group(kind == 0 ? 3 : 2)), within(0.56));
    }

    /** As 24-bit values, after the rounding of the rig's width. */
    private static int[] play(Session session, int bits) {
        var output = new FakeOutput();
        try (Journal journal = Journal.open(session.journalFile())) {
            Runner.run(
                    session,
                    new Booth(session.info().rig(), output, new SilentScreen()),
                    journal,
                    new Controls(),
                    RunObserver.NONE);
        }
        int[] samples = output.captured();
        ByteBuffer bytes = ByteBuffer.allocate(4 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        Pcm.pack(samples, 0, samples.length, bits == 16 ? 2 : 4, bytes.array());
        return IntStream.range(0, samples.length)
                .map(i -> bits == 16 ? bytes.getShort(2 * i) << 8 : bytes.getInt(4 * i) >> 8)
                .toArray();
    }

    private static void writeFile(Path home, int rateHz, double seconds, double rightGain, double offset)
            throws IOException {
        float[][] channels = new float[2][(int) Math.round(seconds * rateHz)];
        for (int i = 0; i < channels[0].length; i++) {
            double x = 0.2 * Math.sin(2 * Math.PI * 1000 * i / rateHz);
            channels[0][i] = (float) (x + offset);
            channels[1][i] = (float) (rightGain * x + offset);
        }
        WavWriter.write(home.resolve("a.wav"), new Sound(rateHz, channels));
    }

    @SafeVarargs
    private static <T> T pick(SplittableRandom random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static final class SilentScreen implements ListenerScreen {
        @Override
        public CompletableFuture<Answer> ask(String text, List<String> choices) {
            return CompletableFuture.completedFuture(new Answer(0, 1, "test"));
        }

        @Override
        public void tell(String text) {}

        @Override
        public void fixate() {}

        @Override
        public void watch(Consumer<String> presses) {}
    }
}
