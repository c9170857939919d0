package wavefive.rig.bench;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.rig.AudioOutput;
import wavefive.rig.Booth;
import wavefive.rig.DeviceException;
import wavefive.rig.MarkerPort;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.Trigger;
import wavefive.rig.timing.TimingSignal;

/** Plays the timing signal with its triggers, by the way that times this rig's trials. */
public final class TimingPlayer {
    /** The RMS of a sine with the bursts' peak. */
    private static final double LEVEL_DB_SPL = 80;

    /** As long as a digital code is held in a trial. */
    private static final double PULSE_SECONDS = 0.01;

    private static final long POLL_NANOS = 500_000;

    private final Booth booth;
    private final RigProfile rig;
    private final TestSignalPlayer testSignalPlayer;
    private final List<TimingSignal.Burst> bursts;
    private volatile boolean ended;

    private TimingPlayer(Booth booth) {
        this.booth = booth;
        rig = booth.rig();
        testSignalPlayer = new TestSignalPlayer(rig, booth.output());
        bursts = TimingSignal.of(rig);
    }

    /** @throws DeviceException if the sound had a gap, which would pass for jitter */
    public static void play(Booth booth, RigPrompts person) {
        new TimingPlayer(booth).play(person);
    }

    private void play(RigPrompts person) {
        Calibration calibration = rig.calibration();
        if (calibration == null) {
            throw new InputException("The timing check plays sound, so the rig needs its calibration first.");
        }
        person.say(Text.format(
                "Playing %d bursts. This takes %s.",
                bursts.size(),
                Text.duration((double) bursts.get(bursts.size() - 1).frame() / rig.rateHz())));
        testSignalPlayer.settle();
        long start = testSignalPlayer.writtenFrames();
        MarkerPort box = rig.channels().triggers().isEmpty() ? booth.markers() : null;
        CompletableFuture<Boolean> sent = TestSignalPlayer.inBackground(() -> box == null || sendAll(box, start));
        try {
            testSignalPlayer.play(new int[bursts.get(0).frame() * rig.channels().count()]);
            for (int i = 0; i < bursts.size(); i++) {
                person.requireNotStopped();
                TimingSignal.Burst burst = bursts.get(i);
                int frames = i + 1 < bursts.size() ? bursts.get(i + 1).frame() - burst.frame() : rig.rateHz() / 2;
                double rms = Signals.amplitudeRatio(
                        TestSignalPlayer.withinLimits(rig, calibration, burst.ear(), LEVEL_DB_SPL)
                                - calibration.dbSplAtRms1(burst.ear()));
                testSignalPlayer.play(samples(burst, frames, Math.sqrt(2) * rms));
            }
            testSignalPlayer.settle();
        } finally {
            ended = true;
        }
        TestSignalPlayer.outcome(sent);
        AudioOutput.Dropout dropout = booth.output().nextDropout();
        if (dropout != null) {
            throw new DeviceException("The timing signal had " + dropout.description()
                    + ". Close other programs or raise bufferMs, and make the check again.");
        }
    }

    private int[] samples(TimingSignal.Burst burst, int frames, double peak) {
        int count = rig.channels().count();
        int[] samples = new int[frames * count];
        for (int frame = 0; frame < TimingSignal.BURST_SECONDS * rig.rateHz(); frame++) {
            samples[frame * count + rig.channels().indexOf(burst.ear())] =
                    (int) Math.rint(AudioOutput.FULL_SCALE * peak * TimingSignal.sample((double) frame / rig.rateHz()));
        }
        double pulseSeconds =
                rig.trigger() instanceof Trigger.AnaloguePulse pulse ? pulse.lengthMs() / 1000 : PULSE_SECONDS;
        for (int index : rig.channels().triggerIndices()) {
            for (int frame = 0; frame < Math.round(pulseSeconds * rig.rateHz()); frame++) {
                samples[frame * count + index] = rig.trigger().sampleFor(burst.code());
            }
        }
        return samples;
    }

    /** As in a session, each goes out when the output says that it has played the frame. */
    private boolean sendAll(MarkerPort box, long start) {
        for (TimingSignal.Burst burst : bursts) {
            while (testSignalPlayer.playedFramesNow() < start + burst.frame()) {
                if (ended) {
                    return false;
                }
                LockSupport.parkNanos(POLL_NANOS);
            }
            box.send(burst.code());
        }
        return true;
    }
}
