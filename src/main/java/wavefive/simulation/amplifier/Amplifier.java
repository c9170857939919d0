package wavefive.simulation.amplifier;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import wavefive.dsp.Resampler;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.VirtualAmplifier;
import wavefive.simulation.listener.ResponseKernel;
import wavefive.simulation.listener.SampleQueue;

/** Samples the scalp and the trigger lines on a clock of its own, and writes what it finds. */
public final class Amplifier implements AutoCloseable {
    /** The amplitudes of the first, third and fifth harmonics of the mains. */
    private static final double[] HUM = {1, 0.3, 0.15};

    private final VirtualAmplifier settings;
    private final double framesPerSample;
    private final double mainsRadiansPerSample;
    private final Resampler.Run responseSampler;
    private final Resampler.Run leakSampler;
    private final EegNoise noise;
    private final SimulatedCap simulatedCap;
    private final EegSink recording;

    private final SampleQueue responses = new SampleQueue();
    private final SampleQueue leaks = new SampleQueue();
    private long recordedSamples;
    private long triggerSamples;
    private long triggerFrames;
    private int lastCode;

    public Amplifier(RigProfile rig, Output.Virtual booth, EegSink recording, SplittableRandom random) {
        settings = booth.amplifier();
        double trueRateHz = settings.rateHz() * (1 + settings.clockPpm() / 1e6);
        framesPerSample = rig.rateHz() / trueRateHz;
        // The grid is never quite on its frequency, and keeps step with neither clock.
        double mainsHz = rig.eeg().mainsHz() + random.nextDouble(-0.03, 0.03);
        mainsRadiansPerSample = 2 * Math.PI * mainsHz / trueRateHz;
        responseSampler = new Resampler(ResponseKernel.RATE_HZ, trueRateHz, Resampler.QUICK).start();
        leakSampler = new Resampler(rig.rateHz(), trueRateHz, Resampler.QUICK).start();
        noise = new EegNoise(booth.listener().noise(), rig.eeg().abrChannels().size(), settings.rateHz(), random);
        simulatedCap =
                new SimulatedCap(settings.scalpChannels(), booth.listener().noise(), settings.rateHz(), random.split());
        this.recording = recording;
    }

    /** Takes the state of the trigger lines at each further frame. A marker is the first sample that sees a code. */
    public void watchTriggers(int[] codes) {
        long end = triggerFrames + codes.length;
        for (long frame; (frame = (long) (triggerSamples * framesPerSample)) < end; triggerSamples++) {
            int code = codes[(int) (frame - triggerFrames)];
            if (code != lastCode && code != 0) {
                recording.mark(triggerSamples, code);
            }
            lastCode = code;
        }
        triggerFrames = end;
    }

    /**
     * @param responseMicrovolts the listener's further response, at {@link ResponseKernel#RATE_HZ}
     * @param drivePascals the further signal in the earphones' wires, which leaks in without the delay of their tubes
     */
    public void record(float[] responseMicrovolts, float[] drivePascals) {
        responses.add(responseSampler.push(responseMicrovolts));
        leaks.add(leakSampler.push(drivePascals));
        int count = Math.min(responses.size(), leaks.size());
        float[] response = responses.take(count);
        float[] leak = leaks.take(count);
        float[][] channels = noise.next(count);
        float[][] cap = simulatedCap.next(response, noise.lastBlinks());
        double humPeak = settings.humMicrovolts()
                * Math.sqrt(2 / Arrays.stream(HUM).map(a -> a * a).sum());
        for (int i = 0; i < count; i++) {
            double pickup = settings.artefactMicrovoltsPerPascal() * leak[i];
            double common = response[i] + pickup;
            double phase = (mainsRadiansPerSample * (recordedSamples + i)) % (2 * Math.PI);
            for (int k = 0; k < HUM.length; k++) {
                double hum = humPeak * HUM[k] * Math.sin((2 * k + 1) * phase);
                common += hum;
                pickup += hum;
            }
            for (float[] channel : channels) {
                channel[i] += (float) common;
            }
            for (float[] channel : cap) {
                channel[i] += (float) pickup;
            }
        }
        recording.append(
                Stream.concat(Arrays.stream(channels), Arrays.stream(cap)).toArray(float[][]::new));
        recordedSamples += count;
    }

    @Override
    public void close() {
        recording.close();
    }
}
