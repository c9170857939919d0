package wavefive.stimulus.voice;

/**
 * Lowers a voice by pitch-synchronous overlap-add (Moulines and Charpentier 1990): its cycles are laid further apart,
 * and those that no longer fit are dropped. Duration, formants and unvoiced sounds stay as they are.
 */
public final class PitchLowering {
    public static final int MIN_HZ = 60;
    public static final int MAX_HZ = 400;

    private PitchLowering() {}

    /** Brings the median pitch down to {@code medianHz}. A voice that is no higher is returned as it is. */
    public static float[] to(double medianHz, float[] x, Voicing voicing) {
        double ratio = medianHz / voicing.medianHz();
        if (ratio >= 1) {
            return x;
        }
        float[] y = x.clone();
        for (int[] pulses : voicing.stretches()) {
            int cycles = pulses.length - 1;
            // This leaves the first and last pulse in place, so the stretch still joins its surroundings.
            for (int n = pulses[0]; n < pulses[cycles]; n++) {
                y[n] *= (float) (1 - Voicing.share(pulses, n));
            }
            long lowered = Math.round(cycles * ratio);
            for (int k = 1; k < lowered; k++) {
                double place = (double) k * cycles / lowered;
                int before = (int) place;
                int frame = pulses[before] + (int) Math.round((place - before) * (pulses[before + 1] - pulses[before]));
                // The gain makes up for the dropped cycles, which keeps vowels and consonants in balance.
                addCycle(x, pulses, (int) Math.round(place), y, frame, 1 / Math.sqrt(ratio));
            }
        }
        return y;
    }

    /** Adds the sound between a pulse's neighbours, under a Hann window, with the pulse moved to {@code frame}. */
    private static void addCycle(float[] x, int[] pulses, int pulse, float[] y, int frame, double gain) {
        int left = pulses[pulse] - pulses[pulse - 1];
        int right = pulses[pulse + 1] - pulses[pulse];
        for (int i = Math.max(-left, -frame); i < Math.min(right, y.length - frame); i++) {
            double window = 0.5 + 0.5 * Math.cos(Math.PI * i / (i < 0 ? left : right));
            y[frame + i] += (float) (gain * window * x[pulses[pulse] + i]);
        }
    }
}
