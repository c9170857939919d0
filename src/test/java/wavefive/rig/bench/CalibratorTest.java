package wavefive.rig.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import wavefive.io.InputException;
import wavefive.rig.AudioOutput;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.RigProfile;
import wavefive.sound.Ear;
import wavefive.sound.FrequencyCurve;

@Timeout(30)
class CalibratorTest {
    private static final Path STEREO = Path.of("hardware", "plain-stereo.json");
    private static final LocalDate DAY = LocalDate.of(2026, 3, 31);

    @Test
    void findsEachEarphonesLevelFromAMeterWithDecimalCommas() {
        var lab = new Lab("yes", 0);

        Calibration found = Calibrator.measure(RigProfile.read(STEREO), lab, lab, DAY);

        assertThat(found.leftDbSplAtRms1()).isCloseTo(Lab.DB_SPL_AT_RMS_1[0], within(0.06));
        assertThat(found.rightDbSplAtRms1()).isCloseTo(Lab.DB_SPL_AT_RMS_1[1], within(0.06));
        assertThat(found.date()).isEqualTo("2026-03-31");
        assertThat(lab.said).noneMatch(text -> text.contains("again"));
    }

    @Test
    void furtherFrequenciesAreSavedAgainstOneKilohertz(@TempDir Path folder) throws IOException {
        var lab = new Lab("yes", 0) {
            @Override
            public String ask(String question) {
                return question.contains("has 4 kHz") ? "72,5" : super.ask(question);
            }
        };
        Path file = Files.copy(STEREO, folder.resolve("booth.json"));
        RigFile.save(file, Calibrator.measure(RigProfile.read(STEREO), lab, lab, DAY, List.of(500, 4000)));
        FrequencyCurve left = RigProfile.read(file).calibration().response(Ear.LEFT);
        assertThat(left.at(500)).isCloseTo(0, within(0.11));
        // The tone is 23 dB below RMS 1, where a flat earphone would give 80.4 dB.
        assertThat(left.at(4000)).isCloseTo(72.5 - 80.4, within(0.06));
    }

    @Test
    void misreadLevelFailsTheLowerCheckAndIsMeasuredAgain() {
        var lab = new Lab("yes", 10);

        Calibration found = Calibrator.measure(RigProfile.read(STEREO), lab, lab, DAY);

        assertThat(lab.said).anyMatch(text -> text.contains("fell by 30.0 dB"));
        assertThat(found.leftDbSplAtRms1()).isCloseTo(Lab.DB_SPL_AT_RMS_1[0], within(0.06));
    }

    @Test
    void nothingSoundsUntilTheEarphonesAreKnownToBeOff() {
        var lab = new Lab("", 0);

        assertThatThrownBy(() -> Calibrator.measure(RigProfile.read(STEREO), lab, lab, DAY))
                .isInstanceOf(InputException.class);
        assertThat(lab.blocks).hasValue(0);
    }

    @Test
    void savingKeepsCommentsLayoutAndLineEndings(@TempDir Path folder) throws IOException {
        String original = Files.readString(STEREO)
                .replace("\"rateHz\"", "/* \"calibration\": none */ \"rateHz\"")
                .replace("60 }\n", "60 } // Zürich\n")
                .replace("\n", "\r\n");
        Path file = Files.writeString(folder.resolve("booth.json"), original, StandardCharsets.UTF_16);

        RigFile.save(file, new Calibration(101.5, 102.0, "2026-03-31", "ER-2 \"B\"", null, "knob at 3"));
        String first = original.replace("60 } // Zürich\r\n", """
                60 }, // Zürich
                  "calibration": {
                    "leftDbSplAtRms1": 101.5,
                    "rightDbSplAtRms1": 102.0,
                    "date": "2026-03-31",
                    "earphones": "ER-2 \\"B\\"",
                    "notes": "knob at 3"
                  }
                """.replace("\n", "\r\n"));
        assertThat(Files.readString(file)).isEqualTo(first);

        Files.writeString(file, first.replace("101.5,", "101.5, // red"));
        RigFile.save(file, new Calibration(99.0, 102.0, "2026-04-01", "ER-2 \"B\"", null, null));
        assertThat(Files.readString(file))
                .isEqualTo(first.replace("101.5,", "99.0, // red")
                        .replace("03-31", "04-01")
                        .replace("\"knob at 3\"", "null"));
    }

    /** A stereo card, two earphones, a meter that measures the samples, and a person who reads it. */
    private static class Lab implements AudioOutput, RigPrompts {
        static final double[] DB_SPL_AT_RMS_1 = {103.4, 96.7};

        final List<String> said = new ArrayList<>();
        final AtomicInteger blocks = new AtomicInteger();
        private final String consent;
        private double slipDb;
        private int ear;
        private volatile int[] latest = {};

        Lab(String consent, double slipDb) {
            this.consent = consent;
            this.slipDb = slipDb;
        }

        @Override
        public void say(String text) {
            said.add(text);
        }

        @Override
        public String ask(String question) {
            if (question.startsWith("Put")) {
                ear = question.contains("left") ? 0 : 1;
            }
            if (!question.contains("reading")) {
                return question.contains("yes") ? consent : "";
            }
            int afterRamp = blocks.get() + 10;
            while (blocks.get() < afterRamp) {
                Thread.onSpinWait();
            }
            int[] block = latest;
            double power = 0;
            for (int i = 0; i < block.length; i += 2) {
                power += Math.pow((double) block[i + ear] / FULL_SCALE, 2) * 2 / block.length;
                assertThat(block[i + 1 - ear]).isZero();
            }
            double reading = DB_SPL_AT_RMS_1[ear] + 10 * Math.log10(power);
            if (reading < 70 && question.contains("or up")) {
                return "UP";
            }
            reading += slipDb;
            slipDb = 0;
            return String.format(Locale.GERMANY, "%.1f dB", reading);
        }

        @Override
        public void write(int[] samples, int frames) {
            latest = Arrays.copyOf(samples, 2 * frames);
            blocks.incrementAndGet();
        }

        @Override
        public String description() {
            return "stand-in";
        }

        @Override
        public long slackNanos() {
            return 0;
        }

        @Override
        public long playedFrames() {
            return 0;
        }

        @Override
        public long verifiedFrames() {
            return 0;
        }

        @Override
        public Dropout nextDropout() {
            return null;
        }

        @Override
        public void close() {}
    }
}
