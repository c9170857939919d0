package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.testing.Cli;

class StreamedSessionTest {
    @TempDir
    Path folder;

    @Test
    void aStreamedSessionIsRecordedAndReportedExactlyAsOneWrittenDirectly() throws IOException {
        String rig = Files.readString(Path.of("hardware", "virtual-live.json"))
                .replace("\"noise\"", "\"leftEar\": { \"deaf\": true }, \"rightEar\": { \"deaf\": true }, \"noise\"");
        Path streamed = run("streamed", rig);
        Path direct = run("direct", rig.replace(", \"stream\": {}", ""));

        assertThat(streamed.resolve("eeg/run-001.vhdr")).content().contains("from its stream");
        assertThat(direct.resolve("eeg/run-001.vhdr")).content().doesNotContain("from its stream");
        // A streamed run ends a little later: it waits until its last trial is known to be recorded.
        assertThat(Files.readAllBytes(streamed.resolve("eeg/run-001.eeg")))
                .startsWith(Files.readAllBytes(direct.resolve("eeg/run-001.eeg")));
        for (String file : new String[] {"eeg/run-001.vmrk", "responses.csv"}) {
            assertThat(streamed.resolve(file)).hasSameBinaryContentAs(direct.resolve(file));
        }
        assertThat(Cli.summary(streamed).at("/trials/used").asInt()).isEqualTo(3);
        assertThat(Session.open(streamed).state().events(Event.Fault.class)).isEmpty();
    }

    private Path run(String name, String rig) throws IOException {
        Path paradigm = Files.writeString(folder.resolve("clicks.json"), """
                { "name": "Clicks",
                  "stimuli": { "click": { "poissonClicks": { "seconds": 2, "count": 3 }, "levelDbPeSpl": 65 } },
                  "sequence": [{ "play": ["click"] }] }
                """);
        Path profile = Files.writeString(folder.resolve(name + ".json"), rig);
        Path out = folder.resolve(name);
        Cli.succeeds("run", paradigm, "--rig", profile, "--subject", "1", "--seed", "1", "--out", out, "--headless");
        return out;
    }
}
