package wavefive.simulation.listener;

import java.util.Arrays;
import java.util.regex.Pattern;
import wavefive.rig.profile.VirtualListener;

/** Which ear the listener follows at each moment, and the cortical response that this adds. */
public final class AttendedEar {
    private static final Pattern NAMES_LEFT = Pattern.compile("\\bleft\\b", Pattern.CASE_INSENSITIVE);
    /** Not the feedback "Right." */
    private static final Pattern NAMES_RIGHT = Pattern.compile("(?!^right[.!]$)\\bright\\b", Pattern.CASE_INSENSITIVE);

    private static final float LEFT = -1;
    private static final float NEITHER = 0;
    private static final float RIGHT = 1;

    private final boolean cued;
    private final int rateHz;
    private final Convolution kernel;
    /** The side at each sample of this second's response. */
    private final float[] second = new float[ResponseKernel.RATE_HZ];
    /** The same for earlier seconds, whose firing is still inside the nerve model. */
    private final SampleQueue sides = new SampleQueue();

    private volatile float side;
    private int frames;

    public AttendedEar(VirtualListener.Attention settings, double corticalGain, int rateHz, double earphoneDelayMs) {
        this.rateHz = rateHz;
        cued = settings.ear() == VirtualListener.Focus.CUED;
        side = switch (settings.ear()) {
            case CUED -> NEITHER;
            case LEFT -> LEFT;
            case RIGHT -> RIGHT;
        };
        kernel = new Convolution(
                ResponseKernel.attentionTaps(earphoneDelayMs, corticalGain * settings.strength()),
                2 * ResponseKernel.RATE_HZ);
    }

    /** From any thread. A text that names both sides or neither changes nothing. */
    void read(String text) {
        boolean left = NAMES_LEFT.matcher(text).find();
        if (cued && left != NAMES_RIGHT.matcher(text).find()) {
            side = left ? LEFT : RIGHT;
        }
    }

    void passFrame() {
        second[sampleAt(frames++)] = side;
    }

    void endSecond() {
        Arrays.fill(second, sampleAt(frames), second.length, side);
        sides.add(second);
        frames = 0;
    }

    /** The extra microvolts for the further firing of the two nerves, each of which gives half of a response. */
    double[] respond(float[] leftFiring, float[] rightFiring) {
        float[] followed = sides.take(leftFiring.length);
        double[] firing = new double[followed.length];
        Arrays.setAll(
                firing, i -> followed[i] == NEITHER ? 0 : (followed[i] == LEFT ? leftFiring : rightFiring)[i] / 2);
        return kernel.push(firing);
    }

    private int sampleAt(long frame) {
        return (int) (frame * ResponseKernel.RATE_HZ / rateHz);
    }
}
