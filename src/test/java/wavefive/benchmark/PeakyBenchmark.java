package wavefive.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import wavefive.io.Text;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.sound.WavWriter;

/**
 * The {@code peaky} command through the launcher, by the clock: start-up, pulse finding and files included. The sound
 * is the demo's synthetic speech at 48 kHz, repeated to fill 64 s.
 */
public final class PeakyBenchmark {
    private static final int SECONDS = 64;
    private static final int RATE_HZ = 48_000;
    private static final double LIMIT = 0.06;
    private static final double LIMIT_MEGABYTES = 400;

    private PeakyBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Launch.data("peaky");
        Path speech = writeSpeech(folder.resolve("speech.wav"));
        // The first launch after a build makes the class archive.
        Launch.time(folder, "", "--version");
        for (String bands : List.of("broadband", "four-band")) {
            var row = new Row(
                    "Peaky speech, " + bands + ", per second of sound",
                    "the authors' Python: 3.1 s, and 2.5 GB for 8 s",
                    "0.06 s, and 400 MB for 64 s");
            try (Launch launch = Launch.start(
                    folder, "", "peaky", speech, "--bands", bands, "--out", folder.resolve(bands + ".wav"))) {
                OptionalDouble megabytes = awaitPeakMegabytes(launch.process());
                double cost = launch.seconds() / SECONDS;
                if (launch.process().exitValue() != 0) {
                    throw launch.failure();
                }
                if (megabytes.isPresent()) {
                    double peak = megabytes.getAsDouble();
                    row.print(cost <= LIMIT && peak <= LIMIT_MEGABYTES, "%.3f s, %.0f MB resident", cost, peak);
                } else {
                    row.skip(Text.format("%.3f s. Memory can be measured only on Linux.", cost));
                }
            }
        }
        Launch.delete(folder);
        Row.exit();
    }

    private static Path writeSpeech(Path file) throws IOException {
        float[] once = SoundFiles.read(Path.of("stimuli/demo/speech/lighthouse.flac"))
                .resampled(RATE_HZ)
                .monoSamples();
        float[] x = new float[SECONDS * RATE_HZ];
        for (int i = 0; i < x.length; i++) {
            x[i] = once[i % once.length];
        }
        WavWriter.write(file, Sound.mono(RATE_HZ, x));
        return file;
    }

    /** The kernel's high-water mark of resident memory, as last read before the process ended. */
    private static OptionalDouble awaitPeakMegabytes(Process process) throws InterruptedException {
        Path status = Path.of("/proc", Long.toString(process.pid()), "status");
        OptionalDouble peak = OptionalDouble.empty();
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
            try {
                for (String line : Files.readAllLines(status)) {
                    if (line.startsWith("VmHWM:")) {
                        peak = OptionalDouble.of(Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6);
                    }
                }
            } catch (IOException endedOrNotLinux) {
                process.waitFor();
            }
        }
        return peak;
    }
}
