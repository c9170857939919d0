package wavefive.rig.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.io.json.JsonFile;
import wavefive.io.json.JsonOutput;
import wavefive.io.json.JsonSchema;
import wavefive.testing.Cli;

class RigProfileTest {
    private static final Path HARDWARE = Path.of("hardware");

    @Test
    void shippedSchemaIsCurrent() throws IOException {
        Path current = Path.of("target", "rig.schema.json");
        SafeFiles.writeText(current, JsonSchema.of(RigProfile.class));

        assertThat(Files.readString(HARDWARE.resolve("rig.schema.json")))
                .withFailMessage("The records have changed: copy %s to %s", current, HARDWARE)
                .isEqualTo(Files.readString(current));
    }

    @Test
    void shippedProfilesSurviveBeingSavedAndNoRealOneClaimsACalibration() throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(
                HARDWARE, file -> file.toString().endsWith(".json") && !file.endsWith("rig.schema.json"))) {
            assertThat(files.iterator()).toIterable().isNotEmpty().allSatisfy(file -> {
                RigProfile rig = RigProfile.read(file);

                assertThat(JsonFile.of(file, JsonOutput.pretty(rig)).bind(RigProfile.class))
                        .isEqualTo(rig);
                assertThat(rig.calibration() != null).isEqualTo(rig.simulated());
            });
        }
    }

    @Test
    void aBioSemiNeedsAReferenceWhichAStreamMustThenCarry(@TempDir Path folder) throws IOException {
        Path shipped = HARDWARE.resolve("analogue-pulses-biosemi.json");
        assertThat(RigProfile.read(shipped).eeg().neededChannels()).containsExactly("EXG1", "EXG2", "EXG3");
        assertThat(RigProfile.read(shipped).lacksReference()).isFalse();
        assertThat(RigProfile.read(HARDWARE.resolve("analogue-pulses.json")).lacksReference())
                .isFalse();
        Path bare = Files.writeString(
                folder.resolve("bare.json"), Files.readString(shipped).replaceFirst("\"reference\": \\[.*?],", ""));
        Path paradigm = Files.writeString(folder.resolve("p.json"), """
                { "name": "Tone", "stimuli": { "tone": { "tone": {} } }, "sequence": [{ "play": "tone" }] }""");
        assertThat(Cli.run("check", paradigm, "--rig", bare).out()).contains("Reference: This looks like a BioSemi");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [1, 2]        | [1, 3]        | Channel 3 is both an ear and a trigger
            "right": 4    | "right": 3    | Channel 3 is used twice
            "count": 4    | "count": 3    | There is no channel 4
            "bits": 24    | "bits": 16    | trigger codes are lost
            "mainsHz": 60 | "mainsHz": 55 | 50 or 60
            "mainsHz"     | "reference": ["ep2", "EP1"], "mainsHz" | nothing would be left
            "mainsHz"     | "reference": ["M1", "m1"], "mainsHz"   | names a channel twice
            "mainsHz"     | "reference": ["M1"], "audioChannel": "M1", "mainsHz" | part of the reference
            """)
    void unsafeOrImpossibleSettingIsRefusedWithItsCause(String good, String bad, String cause, @TempDir Path folder)
            throws IOException {
        Path file = folder.resolve("booth.json");
        Files.writeString(
                file,
                Files.readString(HARDWARE.resolve("java-sound-spdif.json")).replace(good, bad));

        assertThatThrownBy(() -> RigProfile.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("booth.json", cause);
    }
}
