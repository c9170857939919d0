package wavefive.cli;

import wavefive.rig.Booth;
import wavefive.rig.ListenerScreen;
import wavefive.rig.devices.Outputs;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.serial.SerialDevices;
import wavefive.session.Session;
import wavefive.session.review.SessionRecordings;
import wavefive.simulation.VirtualBooth;
import wavefive.ui.Operator;

/** Opens a rig's devices. */
final class Booths {
    /** Odd and large, so that no take of one seed shares its noise with a take of a nearby seed. */
    private static final long SEED_STEP = 0x632BE59BD9B4E019L;

    private Booths() {}

    static Booth open(RigProfile rig, Operator operator) {
        // The screen first, so that its failure leaves no device open.
        ListenerScreen screen = operator.screen(rig);
        return SerialDevices.openBooth(rig, Outputs.open(rig), screen);
    }

    /** Each take of a virtual rig gets a recording and noise of its own. */
    static Booth openForTake(RigProfile rig, Operator operator, Session session, int earlierTakes) {
        if (!rig.simulated()) {
            return open(rig, operator);
        }
        var booth = new VirtualBooth(
                rig, SessionRecordings.fresh(session), session.info().seed() + earlierTakes * SEED_STEP);
        return new Booth(rig, booth.output(), booth.screen()).withEeg(booth.eeg(), () -> {});
    }
}
