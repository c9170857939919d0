package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.recording.SimulationMark;
import wavefive.recording.brainvision.BrainVisionWriter;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.TimingResult;
import wavefive.rig.timing.TimingSignal;
import wavefive.sound.Ear;
import wavefive.testing.Cli;

/** `rig test --timing --eeg` on simulated recordings, with faults that are put in on purpose. */
class TimingCheckTest {
    private static final double DELAY_MS = 3.2;
    private static final double PPM = 40;

    @TempDir
    Path folder;

    private Path rig;
    private int rateHz = 10_000;
    private double jitterMs;
    private double soundJitterMs;
    private double microvolts = 500;
    private double phase;
    private boolean swapped;
    private IntUnaryOperator wiring = code -> code;

    @BeforeEach
    void copyRig() throws IOException {
        rig = Files.writeString(
                folder.resolve("rig.json"),
                Files.readString(Path.of("hardware/asio-spdif.json"))
                        .replaceFirst("\"earphoneDelayMs\": [\\d.]+,", "\"earphoneDelayMs\": 4.1, // tubes"));
    }

    @ParameterizedTest
    @ValueSource(ints = {2048, 5000, 10_000, 16_384, 25_000})
    void findsTheDelayAndTheDriftAndKeepsThemWithTheRig(int eegRateHz) {
        rateHz = eegRateHz;

        Cli run = check("--left-input", "AUX1", "--right-input", "aux2");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(saved().delayMs()).isCloseTo(DELAY_MS, within(0.05));
        assertThat(saved().driftPpm()).isCloseTo(PPM, within(3.0));
        assertThat(saved().jitterMs()).isLessThan(0.06);
        assertThat(saved().date())
                .isEqualTo(LocalDate.now(ZoneId.systemDefault()).toString());
        assertThat(rig).content().contains("// tubes");
    }

    @Test
    void aWeakArtefactWithItsPhaseTurnedServesToo() {
        microvolts = 3;
        phase = Math.PI / 2;

        assertThat(check().err()).contains("cannot show whether the ears are swapped", "triggers alone");
        assertThat(saved().delayMs()).isCloseTo(DELAY_MS, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0", "0, 0.3", "2, 0"})
    void reportsJitterOfTheTriggersOrOfTheSound(double ofTriggers, double ofSound) {
        jitterMs = ofTriggers;
        soundJitterMs = ofSound;

        Cli run = check("--left-input", "AUX1");

        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("FAILED: The triggers jitter by");
        // The standard error of a deviation from 120 bursts is 6.5 %.
        assertThat(saved().jitterMs()).isCloseTo(ofTriggers + ofSound, withinPercentage(20));
    }

    @Test
    void reportsSwappedEars() {
        swapped = true;

        assertThat(check("--left-input", "AUX1", "--right-input", "AUX2").err())
                .contains("FAILED: The ears are swapped");
        assertThat(saved().delayMs()).isCloseTo(DELAY_MS, within(0.05));
    }

    @Test
    void reportsADeadLineAndCrossedOnes() {
        wiring = code -> code == 1 ? 0 : code == 4 ? 8 : code == 8 ? 4 : code;

        check("--left-input", "AUX1");

        assertThat(saved().faults())
                .map(fault -> fault.replaceFirst("\\. .*", ""))
                .containsExactly(
                        "Code 1 never arrived: trigger line 1 is dead", "Code 4 arrived as 8", "Code 8 arrived as 4");
    }

    @Test
    void noTriggersNoSoundAndAnotherRecordingGiveNoDelay() {
        microvolts = 0;
        assertThat(check("--left-input", "AUX1").err()).contains("No sound was found on AUX1");
        assertThat(check().err()).contains("No stimulus artefact was found");
        jitterMs = 500;
        assertThat(check().err()).contains("do not fit the 240 that were sent");
        wiring = code -> 0;
        assertThat(check().err()).contains("No trigger arrived");
        assertThat(saved().delayMs()).isNull();
    }

    @Test
    void aDelayBeyondTheProfilesIsADoubtUntilTheProfileIsMended() throws IOException {
        Files.writeString(rig, Files.readString(rig).replace("4.1", "1.0"));

        assertThat(check("--left-input", "AUX1").err()).contains("every latency is at least 2.20 ms too long");
        assertThat(RigProfile.read(rig).doubts()).hasSize(1);
        Files.writeString(rig, Files.readString(rig).replace("\"earphoneDelayMs\": 1.0", "\"earphoneDelayMs\": 4.1"));
        assertThat(RigProfile.read(rig).doubts()).isEmpty();
    }

    @Test
    void slipsAreRefusedAndNothingIsSaved() {
        assertThat(check("--left-input", "AUX9").err())
                .contains("no channel \"AUX9\". Choose from EP1, EP2, AUX1, AUX2");
        rateHz = 1000;
        assertThat(check().err()).contains("too few to time a sound");
        assertThat(Cli.refusal("rig", "test", rig, "--left-input", "AUX1")).contains("belong to --timing");
        assertThat(RigProfile.read(rig).timingCheck()).isNull();
    }

    private TimingResult saved() {
        return RigProfile.read(rig).timingCheck();
    }

    private Cli check(String... more) {
        return Cli.run(Stream.concat(Stream.of("rig", "test", rig, "--timing", "--eeg", recording()), Stream.of(more))
                .toArray());
    }

    /** Every channel has an offset, hum and noise. A marker is the first sample after its edge. */
    private Path recording() {
        var random = new SplittableRandom(1);
        double samplesPerSecond = rateHz * (1 + PPM / 1e6);
        float[][] eeg = new float[4][29 * rateHz];
        for (float[] channel : eeg) {
            for (int i = 0; i < channel.length; i++) {
                channel[i] =
                        (float) (20_000 + 50 * Math.sin(2 * Math.PI * 60 * i / rateHz) + 3 * random.nextGaussian());
            }
        }
        SortedMap<Long, Integer> markers = new TreeMap<>();
        for (TimingSignal.Burst burst : TimingSignal.of(RigProfile.read(rig))) {
            double seconds = 2.345 + burst.frame() / 48_000.0;
            markers.put(
                    (long) Math.ceil((seconds + jitterMs / 1000 * random.nextGaussian()) * samplesPerSecond),
                    wiring.applyAsInt(burst.code()));
            double onset = seconds + (DELAY_MS + soundJitterMs * random.nextGaussian()) / 1000;
            for (int i = (int) Math.ceil(onset * samplesPerSecond); i < (onset + 0.006) * samplesPerSecond; i++) {
                double part = (i / samplesPerSecond - onset) / 0.006;
                float value = (float)
                        (microvolts * Math.pow(Math.sin(Math.PI * part), 2) * Math.sin(8 * Math.PI * part + phase));
                eeg[(burst.ear() == Ear.LEFT) == swapped ? 3 : 2][i] += value;
                eeg[0][i] += burst.ear() == Ear.LEFT ? value : -value;
            }
        }
        Path header = BrainVisionWriter.freshName(folder);
        try (var writer = BrainVisionWriter.create(
                header, rateHz, List.of("EP1", "EP2", "AUX1", "AUX2"), SimulationMark.COMMENT)) {
            markers.values().removeIf(code -> code == 0);
            markers.forEach(writer::mark);
            writer.append(eeg);
        }
        return header;
    }
}
