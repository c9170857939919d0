package wavefive.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wavefive.cli.workflow.Experiment;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Step;
import wavefive.recording.brainvision.BrainVisionWriter;
import wavefive.rig.TriggerTrack;
import wavefive.session.IdentityCode;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Journal;
import wavefive.session.journal.TrialStatus;
import wavefive.session.review.SessionRecordings;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.sound.WavWriter;

/**
 * Writes a finished session for the benchmarks, with no booth and no nerve model: distinct sounds of 12 s in 13
 * conditions, and simulated EEG that holds a delayed, band-passed copy of each rectified sound.
 *
 * <p>Arguments: a scratch folder, the session folder, and the number of trials.
 */
public final class SimulatedStudy {
    static final int EEG_HZ = 10_000;
    static final List<String> CHANNELS = List.of("EP1", "EP2");

    private static final int CONDITIONS = 13;
    private static final int SOUND_HZ = 48_000;
    private static final int SOUND_FRAMES = 12 * SOUND_HZ;
    private static final int SLOT_FRAMES = SOUND_FRAMES + SOUND_HZ / 2;
    private static final int LEAD_FRAMES = 2 * SOUND_HZ;
    /** The amplifier's clock is 25 ppm fast. */
    private static final double SAMPLES_PER_FRAME = 1.000025 * EEG_HZ / SOUND_HZ;
    /** With the earphones' 1 ms and the filter's own delay, the peak comes at about 6 ms. */
    private static final int DELAY_FRAMES = SOUND_HZ * 65 / 10_000;

    private static final double MICROVOLTS_PER_UNIT = 100;

    private SimulatedStudy() {}

    public static void main(String[] args) throws IOException {
        Path scratch = Path.of(args[0]);
        Parallel.forEach(IntStream.range(0, Integer.parseInt(args[2])).boxed().toList(), number -> {
            Path file = scratch.resolve(Text.format("type%d/%04d.wav", number % CONDITIONS, number));
            SafeFiles.write(file, partial -> WavWriter.write(partial, sound(number)));
        });
        Path paradigm = Files.writeString(scratch.resolve("study.json"), paradigm());
        var request = new Experiment.Request(paradigm, Path.of("virtual"), Map.of(), scratch, 1L);
        Session session = Experiment.prepare(request, Progress.SILENT)
                .createSession(Path.of(args[1]), "simulated", Progress.SILENT);
        try (Journal journal = Journal.open(session.journalFile());
                var eeg =
                        BrainVisionWriter.create(SessionRecordings.nextFile(session), EEG_HZ, CHANNELS, "Simulated")) {
            record(session, journal, eeg);
        }
    }

    private static String paradigm() {
        String stimuli = IntStream.range(0, CONDITIONS)
                .mapToObj(type -> Text.format(
                        "\"type%1$d\": { \"files\": \"type%1$d/*\", \"tags\": [\"%2$s\"], \"levelDbSpl\": 65 }",
                        type, type % 2 == 0 ? "music" : "speech"))
                .collect(Collectors.joining(", "));
        return Text.format("""
                { "name": "Benchmark (simulated)",
                  "stimuli": { %s },
                  "sequence": [{ "play": ["music", "speech"], "order": "shuffled", "gapSeconds": 0.5, "polarity": "alternate" }],
                  "analysis": { "regressors": ["hwr"], "compare": [["music", "speech"]] } }
                """, stimuli);
    }

    /** Low-passed noise that swells four times a second. */
    private static Sound sound(int number) {
        var random = new SplittableRandom(number);
        float[] samples = new float[SOUND_FRAMES];
        double smooth = 0;
        for (int i = 0; i < samples.length; i++) {
            smooth = 0.85 * smooth + random.nextDouble() - 0.5;
            samples[i] = (float) (0.05 * smooth * Math.abs(i % (SOUND_HZ / 4) * 8.0 / SOUND_HZ - 1));
        }
        return Sound.mono(SOUND_HZ, samples);
    }

    private static void record(Session session, Journal journal, BrainVisionWriter eeg) {
        var random = new SplittableRandom(1);
        journal.append(new Event.Opened("none", "benchmark"));
        eeg.append(recorded(new double[LEAD_FRAMES], 0, random));
        long frame = LEAD_FRAMES;
        for (Step.Trial trial : session.schedule().trials()) {
            var started = new Event.TrialStarted(trial.number(), trial.number(), frame, SOUND_FRAMES);
            journal.append(started);
            var track = new TriggerTrack(
                    SOUND_HZ, SOUND_FRAMES, session.info().identity().bitsOf(trial.number()), IdentityCode.BITS);
            track.pulses().forEach(pulse -> eeg.mark(sampleAt(started.frame() + pulse.frame()), pulse.code()));
            Path sound = session.stimulus(session.schedule().clipOf(trial).file());
            eeg.append(recorded(response(SoundFiles.read(sound)), frame, random));
            journal.append(new Event.TrialEnded(trial.number(), TrialStatus.COMPLETED, null));
            frame += SLOT_FRAMES;
        }
        eeg.append(recorded(new double[LEAD_FRAMES], frame, random));
        journal.append(new Event.Closed(frame));
    }

    private static double[] response(Sound sound) {
        double[] samples = Signals.toDoubles(sound.monoSamples());
        double[] drive = new double[SLOT_FRAMES];
        for (int i = 0; i < samples.length; i++) {
            drive[DELAY_FRAMES + i] = MICROVOLTS_PER_UNIT * Math.abs(samples[i]);
        }
        return IirFilter.highPass(2, 100, SOUND_HZ)
                .then(IirFilter.lowPass(4, 800, SOUND_HZ))
                .apply(drive);
    }

    /** What the amplifier makes of a response that begins at this frame: its own clock, hum and noise. */
    private static float[][] recorded(double[] response, long frame, SplittableRandom random) {
        long first = sampleAt(frame);
        double[] common = new double[(int) (sampleAt(frame + response.length) - first)];
        Arrays.setAll(
                common,
                i -> response[(int) Math.min(response.length - 1, (first + i) / SAMPLES_PER_FRAME - frame + 0.5)]
                        + 2 * Math.sin(2 * Math.PI * (60 * (first + i) % EEG_HZ) / EEG_HZ));
        float[][] channels = new float[CHANNELS.size()][common.length];
        for (float[] channel : channels) {
            for (int i = 0; i < channel.length; i++) {
                channel[i] = (float) (common[i] + 3 * random.nextGaussian());
            }
        }
        return channels;
    }

    private static long sampleAt(long frame) {
        return (long) Math.ceil(frame * SAMPLES_PER_FRAME);
    }
}
