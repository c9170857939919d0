package wavefive.cli.workflow;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.ScratchFolder;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.rig.AudioOutput;
import wavefive.rig.Booth;
import wavefive.rig.DeviceException;
import wavefive.rig.ListenerScreen;
import wavefive.rig.bench.Calibrator;
import wavefive.rig.bench.RigFile;
import wavefive.rig.bench.RigPrompts;
import wavefive.rig.bench.TimingPlayer;
import wavefive.rig.bench.WiringCheck;
import wavefive.rig.engine.EngineOutput;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.EegStream;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.serial.SerialDevices;
import wavefive.rig.timing.TimingCheck;
import wavefive.session.stream.StreamProbe;
import wavefive.session.stream.StreamRecorder;
import wavefive.sound.Ear;

/** The steps that prove a booth, at a terminal and in the console alike. Each reads the profile afresh, and saves what it finds there. */
public record RigSteps(Path file, RigPrompts person) {
    private static final List<Integer> AUDIOMETRIC_HZ = List.of(250, 500, 2000, 3000, 4000, 6000, 8000);
    private static final Duration SAVING_LIMIT = Duration.ofSeconds(15);

    public void calibrate(boolean atEachFrequency) {
        RigProfile rig = requireRealRig();
        Calibration calibration;
        try (AudioOutput output = EngineOutput.open(rig)) {
            calibration = Calibrator.measure(
                    rig,
                    output,
                    person,
                    today(),
                    AUDIOMETRIC_HZ.stream()
                            .filter(hertz -> atEachFrequency && 2 * hertz < rig.rateHz())
                            .toList());
        }
        RigFile.save(file, calibration);
    }

    /** Whether each earphone and each trigger line was right. */
    public boolean checkOut(@Nullable String loopback) {
        RigProfile rig = requireRealRig();
        EegStream server = rig.eeg().stream();
        try (StreamRecorder stream = server != null && answers(server) ? StreamRecorder.watch(server) : null;
                Booth booth = open(rig)) {
            if (stream == null) {
                return WiringCheck.run(booth, loopback, person);
            }
            stream.awaitSaved(1, SAVING_LIMIT);
            person.watch(stream.eeg());
            return WiringCheck.run(booth.withEeg(stream.eeg(), () -> {}), loopback, person);
        }
    }

    private boolean answers(EegStream server) {
        try {
            StreamProbe.require(server, List.of(), StreamRecorder.PATIENCE);
            return true;
        } catch (DeviceException e) {
            person.say(e.getMessage() + " Meanwhile, you are asked what the recorder shows.");
            return false;
        }
    }

    /**
     * Whether the timing is right.
     *
     * @param inputs the channel that each earphone's signal is wired to; empty to time the stimulus artefact
     * @param recorded a recording of an earlier check, or null to play one now
     */
    public boolean checkTiming(Map<Ear, String> inputs, @Nullable Path recorded) {
        RigProfile rig = requireRealRig();
        for (Ear ear : inputs.keySet()) {
            if (!rig.channels().has(ear)) {
                throw new InputException(file, "has no " + ear.word() + " earphone. Name only the other one's input.");
            }
        }
        EegStream server = rig.eeg().stream();
        if (recorded != null) {
            return judge(rig, recorded, inputs);
        } else if (server != null) {
            return timeByStream(rig, server, inputs);
        }
        try (Booth booth = open(rig)) {
            person.await("Start the EEG recording.");
            TimingPlayer.play(booth, person);
        }
        return judge(
                rig,
                person.askForRecording("Stop the EEG recording.")
                        .orElseThrow(
                                () -> new InputException(
                                        "Nothing was measured. Once you have the file, run `wavefive rig test RIG --timing --eeg FILE`.")),
                inputs);
    }

    private boolean timeByStream(RigProfile rig, EegStream server, Map<Ear, String> inputs) {
        StreamProbe.require(
                server,
                inputs.isEmpty() ? rig.eeg().neededChannels() : List.copyOf(inputs.values()),
                StreamRecorder.PATIENCE);
        try (var scratch = ScratchFolder.create()) {
            LiveEeg eeg;
            try (var stream = StreamRecorder.start(rig, server, StreamRecorder.PATIENCE, scratch.path());
                    Booth booth = open(rig)) {
                eeg = stream.eeg();
                stream.awaitSaved(1, SAVING_LIMIT);
                person.watch(eeg);
                TimingPlayer.play(booth, person);
                // The last burst is still on its way through the recorder.
                LiveEeg.Part part = eeg.parts().get(0);
                stream.awaitSaved(part.samples() + (long) part.rateHz(), SAVING_LIMIT);
            }
            return judge(rig, eeg.parts().get(0).header(), inputs);
        }
    }

    private boolean judge(RigProfile rig, Path recorded, Map<Ear, String> inputs) {
        TimingCheck.Measurement measurement;
        try (Recording recording = Recordings.open(recorded, rig.eeg().triggers())) {
            measurement = TimingCheck.of(rig, recording, inputs, today());
        }
        List<String> doubts = measurement.result().doubts(rig.earphoneDelayMs());
        person.say("Timing check of " + measurement.result().figures() + ".");
        measurement.notes().forEach(person::say);
        doubts.forEach(doubt -> person.say("FAILED: " + doubt));
        RigFile.save(file, measurement.result());
        return doubts.isEmpty();
    }

    /** No listener takes part, so no screen is opened. */
    private static Booth open(RigProfile rig) {
        return SerialDevices.openBooth(rig, EngineOutput.open(rig), ListenerScreen.NONE);
    }

    private RigProfile requireRealRig() {
        RigProfile rig = RigProfile.read(file);
        if (rig.simulated()) {
            throw new InputException(
                    file, "is a simulated rig, with no equipment to try. Give the profile of a real one.");
        }
        return rig;
    }

    static LocalDate today() {
        return LocalDate.now(ZoneId.systemDefault());
    }
}
