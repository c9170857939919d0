package wavefive.regressor;

import be.tarsos.dsp.AudioEvent;
import be.tarsos.dsp.beatroot.Agent;
import be.tarsos.dsp.beatroot.AgentList;
import be.tarsos.dsp.beatroot.Event;
import be.tarsos.dsp.beatroot.EventList;
import be.tarsos.dsp.beatroot.Induction;
import be.tarsos.dsp.io.TarsosDSPAudioFormat;
import be.tarsos.dsp.onsets.ComplexOnsetDetector;
import java.util.Arrays;
import java.util.OptionalDouble;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;

/** The tempo by BeatRoot (Dixon 2001), between 60 and 200 beats a minute. It finds one in speech too. */
final class Tempo {
    private static final int RATE_HZ = 22_050;
    private static final int FRAME = 512;
    private static final int HOP = 256;
    private static final int LEAST_BEATS = 8;

    private Tempo() {}

    static OptionalDouble hertz(RegressorSound regressorSound) {
        float[] x = new Resampler(regressorSound.rateHz(), RATE_HZ, Resampler.QUICK).apply(regressorSound.pascals());
        x = Signals.scaled(x, 1 / Math.max(Signals.peak(x), 1e-9));
        var onsets = new EventList();
        var detector = new ComplexOnsetDetector(FRAME);
        detector.setHandler((seconds, salience) -> {
            var onset = new Event(seconds, seconds, seconds, 56, 64, 0, 0, 1);
            onset.salience = salience;
            onsets.add(onset);
        });
        var format = new TarsosDSPAudioFormat(RATE_HZ, 16, 1, true, false);
        var frame = new AudioEvent(format);
        frame.setOverlap(FRAME - HOP);
        for (int start = 0; start + FRAME <= x.length; start += HOP) {
            frame.setFloatBuffer(Arrays.copyOfRange(x, start, start + FRAME));
            frame.setBytesProcessed((long) start * format.getFrameSize());
            detector.process(frame);
        }
        return onsets.size() < LEAST_BEATS ? OptionalDouble.empty() : meanRate(beats(onsets));
    }

    /** The tracker keeps its state in static fields. */
    private static synchronized double[] beats(EventList onsets) {
        AgentList agents = Induction.beatInduction(onsets);
        agents.beatTrack(onsets, -1);
        Agent best = agents.bestAgent();
        if (best == null) {
            return new double[0];
        }
        best.fillBeats(-1);
        return best.events.l.stream().mapToDouble(beat -> beat.keyDown).toArray();
    }

    private static OptionalDouble meanRate(double[] beats) {
        if (beats.length < LEAST_BEATS) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of((beats.length - 1) / (beats[beats.length - 1] - beats[0]));
    }
}
