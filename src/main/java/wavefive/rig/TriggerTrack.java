package wavefive.rig;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import wavefive.rig.profile.Trigger;

/**
 * The trigger codes of one trial, in expyfun's scheme. Each pulse is 10 ms on and 10 ms off: the onset on the sound's
 * first frame, then one for each bit of the identity, top bit first, and the drift pulse 20 ms before the end.
 */
public final class TriggerTrack {
    static final int ONSET = 1;
    static final int DRIFT = 2;
    static final int BIT_0 = 4;
    static final int BIT_1 = 8;
    /** Not part of expyfun's scheme: a pulse some time before the onset, for those who want one. */
    static final int LEAD = 16;

    /** Slots by which a serial identity trails the onset pulse, so that jitter does not mix the two on the lines. */
    private static final int IDENTITY_LEAD_SLOTS = 5;

    /** A code that rises at a frame counted from the onset. */
    public record Pulse(long frame, int code) {}

    private final int rateHz;
    private final int pulseFrames;
    private final int slotFrames;
    private final long identity;
    private final int identityBits;
    private final long frames;
    private final long leadFrames;

    /** Whether it has a trial's pulses, and not only marks. */
    private final boolean ofTrial;

    /** The codes of sweeps or of a rest, in order of time. */
    private final List<Pulse> marks;

    private final long[] markFrames;

    public TriggerTrack(int rateHz, long soundFrames, long identity, int identityBits) {
        this(rateHz, soundFrames, identity, identityBits, 0);
    }

    /** @param leadFrames from the lead pulse to the onset; 0 for none */
    public TriggerTrack(int rateHz, long soundFrames, long identity, int identityBits, long leadFrames) {
        this(rateHz, soundFrames, identity, identityBits, leadFrames, true, List.of());
    }

    /** One code and the gap after it, outside any trial. */
    public static TriggerTrack mark(int rateHz, int code) {
        return new TriggerTrack(rateHz, 0, 0, 0, 0, false, List.of(new Pulse(0, code)));
    }

    /** With further codes, which must lie clear of the trial's own. Each lasts 10 ms, or half the way to the next. */
    public TriggerTrack withMarks(List<Pulse> codes) {
        return new TriggerTrack(
                rateHz,
                frames,
                identity,
                identityBits,
                leadFrames,
                true,
                codes.stream().sorted(Comparator.comparingLong(Pulse::frame)).toList());
    }

    private TriggerTrack(
            int rateHz,
            long soundFrames,
            long identity,
            int identityBits,
            long leadFrames,
            boolean ofTrial,
            List<Pulse> marks) {
        this.ofTrial = ofTrial;
        this.marks = marks;
        this.markFrames = marks.stream().mapToLong(Pulse::frame).toArray();
        if (rateHz < 100 || soundFrames < 0) {
            throw new IllegalArgumentException("No trial has " + soundFrames + " frames at " + rateHz + " Hz");
        }
        if (identityBits < 0 || identityBits >= Long.SIZE || identity >>> identityBits != 0) {
            throw new IllegalArgumentException(identity + " does not fit in " + identityBits + " bits");
        }
        this.rateHz = rateHz;
        this.pulseFrames = (int) Math.round(rateHz / 100.0);
        this.slotFrames = 2 * pulseFrames;
        this.identity = identity;
        this.leadFrames = leadFrames;
        this.identityBits = identityBits;
        this.frames = Math.max(soundFrames, (identityBits + 2L) * slotFrames);
    }

    /** The trial's length: the sound's, padded with silence if it is too short to keep all pulses apart. */
    public long frames() {
        return frames;
    }

    public long leadFrames() {
        return leadFrames;
    }

    /** Where the drift pulse begins. */
    long driftFrame() {
        return frames - slotFrames;
    }

    /** Any lead, then onset, identity and drift. */
    public List<Pulse> pulses() {
        if (!ofTrial) {
            return List.of();
        }
        return LongStream.concat(
                        LongStream.rangeClosed(leadFrames > 0 ? -1 : 0, identityBits)
                                .map(slot -> slot < 0 ? -leadFrames : slot * slotFrames),
                        LongStream.of(driftFrame()))
                .mapToObj(frame -> new Pulse(frame, codeAt(frame)))
                .toList();
    }

    /** The identity alone, as clear of the analogue pulses at either end as the trial's length allows. */
    public List<Pulse> identityBesidePulses() {
        long spare = driftFrame() - (identityBits + 1L) * slotFrames;
        long delay = Math.min(spare / 2, (IDENTITY_LEAD_SLOTS - 1L) * slotFrames);
        return pulses().stream()
                .filter(pulse -> pulse.code == BIT_0 || pulse.code == BIT_1)
                .map(pulse -> new Pulse(pulse.frame + delay, pulse.code))
                .toList();
    }

    /** What a trigger channel holds at a frame counted from the onset. Analogue pulses leave the identity out. */
    public int sampleAt(Trigger trigger, long frame) {
        if (trigger instanceof Trigger.AnaloguePulse pulse) {
            long sinceRise = frame >= driftFrame() ? frame - driftFrame() : frame < 0 ? frame + leadFrames : frame;
            boolean on = sinceRise >= 0 && sinceRise < Math.round(pulse.lengthMs() * rateHz / 1000);
            return pulse.sampleFor(on ? pulse.markerCode() : 0);
        }
        return trigger.sampleFor(codeAt(frame));
    }

    /** The code at a frame counted from the onset: 0 between pulses and outside the trial. */
    public int codeAt(long frame) {
        int code = ofTrial ? trialCodeAt(frame) : 0;
        int found = Arrays.binarySearch(markFrames, frame);
        int mark = found >= 0 ? found : -found - 2;
        if (code != 0 || mark < 0) {
            return code;
        }
        long room = mark + 1 < markFrames.length ? (markFrames[mark + 1] - markFrames[mark]) / 2 : pulseFrames;
        return frame - markFrames[mark] < Math.min(pulseFrames, room) ? marks.get(mark).code : 0;
    }

    private int trialCodeAt(long frame) {
        if (frame >= driftFrame()) {
            return frame - driftFrame() < pulseFrames ? DRIFT : 0;
        }
        if (frame < 0) {
            return frame >= -leadFrames && frame < pulseFrames - leadFrames ? LEAD : 0;
        }
        if (frame >= (identityBits + 1L) * slotFrames || frame % slotFrames >= pulseFrames) {
            return 0;
        }
        int slot = (int) (frame / slotFrames);
        if (slot == 0) {
            return ONSET;
        }
        return ((identity >> (identityBits - slot)) & 1) == 0 ? BIT_0 : BIT_1;
    }
}
