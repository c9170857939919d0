package wavefive.cli.workflow;

import java.time.Duration;
import wavefive.rig.Booth;
import wavefive.rig.ListenerScreen;
import wavefive.rig.engine.EngineOutput;
import wavefive.rig.profile.EegStream;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.serial.SerialDevices;
import wavefive.session.Session;
import wavefive.session.review.SessionRecordings;
import wavefive.session.stream.StreamProbe;
import wavefive.session.stream.StreamRecorder;
import wavefive.simulation.VirtualBooth;
import wavefive.simulation.amplifier.RdaServer;
import wavefive.ui.Operator;

/** Opens a rig's devices. */
public final class BoothOpener {
    /** Odd and large, so that no take of one seed shares its noise with a take of a nearby seed. */
    private static final long SEED_STEP = 0x632BE59BD9B4E019L;
    /** The virtual booth's time stands still while the computer works, so its silence means nothing. */
    private static final Duration VIRTUAL_SILENCE = Duration.ofDays(1);

    private static final Duration SAVING_LIMIT = Duration.ofSeconds(15);

    private BoothOpener() {}

    /** Without the EEG stream, which needs a session to be saved in. */
    public static Booth open(RigProfile rig, Operator operator) {
        // The screen first, so that its failure leaves no device open.
        ListenerScreen screen = operator.screen(rig);
        return SerialDevices.openBooth(rig, EngineOutput.open(rig), screen);
    }

    /** Each take of a virtual rig gets a recording and noise of its own. */
    static Booth openForTake(RigProfile rig, Operator operator, Session session, int earlierTakes) {
        if (!(rig.output() instanceof Output.Virtual virtual)) {
            return withStream(open(rig, operator), session);
        }
        long seed = session.info().seed() + earlierTakes * SEED_STEP;
        if (rig.eeg().stream() != null) {
            return streamingVirtualBooth(rig, virtual, session, seed);
        }
        var booth = new VirtualBooth(rig, SessionRecordings.nextFile(session), seed);
        return new Booth(rig, booth.output(), booth.screen()).withEeg(booth.eeg(), () -> {});
    }

    /** Returns once the rig's EEG stream, if it has one, is being saved. A failure closes the booth. */
    static Booth withStream(Booth devices, Session session) {
        RigProfile rig = devices.rig();
        EegStream server = rig.eeg().stream();
        if (server == null) {
            return devices;
        }
        Booth booth = devices;
        try {
            // The pre-flight check may be minutes old.
            StreamProbe.require(server, rig.eeg().neededChannels(), StreamRecorder.PATIENCE);
            var recorder =
                    StreamRecorder.start(rig, server, StreamRecorder.PATIENCE, SessionRecordings.folder(session));
            booth = devices.withEeg(recorder.eeg(), recorder::close);
            recorder.awaitSaved(1, SAVING_LIMIT);
            return booth;
        } catch (RuntimeException e) {
            booth.close();
            throw e;
        }
    }

    private static Booth streamingVirtualBooth(RigProfile rig, Output.Virtual virtual, Session session, long seed) {
        var server = RdaServer.start(virtual.amplifier().rateHz(), VirtualBooth.channels(rig));
        var recorder = StreamRecorder.start(rig, server.address(), VIRTUAL_SILENCE, SessionRecordings.folder(session));
        Runnable end = () -> {
            recorder.close();
            server.close();
        };
        try {
            recorder.awaitSaved(0, SAVING_LIMIT);
            var booth = new VirtualBooth(
                    rig, server, recorder.eeg(), samples -> recorder.awaitSaved(samples, SAVING_LIMIT), seed);
            return new Booth(rig, booth.output(), booth.screen()).withEeg(booth.eeg(), end);
        } catch (RuntimeException e) {
            end.run();
            throw e;
        }
    }
}
