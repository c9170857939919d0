package wavefive.stimulus.peaky;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.sound.Ear;
import wavefive.sound.Sound;
import wavefive.stimulus.Facet;
import wavefive.stimulus.sweep.Chirps;
import wavefive.stimulus.voice.Voicing;

/**
 * Speech whose voiced parts are rebuilt with all harmonics in phase at each pulse, keeping the spectrogram (Polonenko
 * and Maddox 2021). Pulse times are seconds, with frame n at n / rate.
 *
 * @param sound on the scale of the original; left and right if dichotic, otherwise mono
 * @param trains by band and then by ear. If there are several, the fake ones follow, which are not in the sound.
 */
public record PeakySpeech(Sound sound, List<Train> trains) {
    /** The times of the peaks in one band and ear. */
    public record Train(Facet facet, double[] seconds) {}

    /**
     * @param dichotic whether each ear has trains of its own
     * @param chirp whether each peak is spread into a chirp, whose 4 kHz lies at the pulse's time
     */
    public record Settings(Bands bands, boolean dichotic, Shifts shifts, long seed, boolean chirp) {
        public Settings(Bands bands, boolean dichotic, Shifts shifts, long seed) {
            this(bands, dichotic, shifts, seed, false);
        }
    }

    public static PeakySpeech of(float[] x, Voicing voicing, Settings settings, Progress.Part progress) {
        int rateHz = voicing.rateHz();
        Bands bands = settings.bands();
        requireRoom(bands, rateHz);
        float[][] channels = new float[settings.dichotic() ? 2 : 1][x.length];
        int played = bands.count() * channels.length;
        List<DoubleUnaryOperator> leads = played == 1
                ? List.of(t -> 0)
                : settings.shifts().leads(played, (double) x.length / rateHz, settings.seed());
        List<DoubleStream.Builder> times =
                leads.stream().map(lead -> DoubleStream.builder()).toList();
        List<BandFilter> filters = IntStream.rangeClosed(0, bands.count())
                .mapToObj(band -> new BandFilter(bands, band, rateHz))
                .toList();
        var spectrogram = new Spectrogram(x, rateHz, voicing.range().highHz());

        double energy = 0;
        for (int[] pulses : voicing.stretches()) {
            progress.reach((double) pulses[0] / x.length);
            var phase = new Phase(pulses);
            var harmonics = new Harmonics(pulses, phase, voicing, spectrogram);
            energy += harmonics.energy();
            for (int train = 0; train < leads.size(); train++) {
                double[] lead = Arrays.stream(pulses)
                        .mapToDouble(frame -> (double) frame / rateHz)
                        .map(leads.get(train))
                        .toArray();
                DoubleStream.Builder seconds = times.get(train);
                phase.wholeCycles(lead, frame -> seconds.add(frame / rateHz));
                if (train < played) {
                    BandFilter filter = filters.get(train / channels.length);
                    filter.addTo(channels[train % channels.length], pulses[0], harmonics.render(lead, filter.topHz()));
                }
            }
        }
        double gain = energy == 0 ? 0 : Math.sqrt(voicedEnergy(x, voicing) / energy);
        float[] kept = kept(x, voicing, filters.get(bands.count()));
        for (float[] channel : channels) {
            float[] voiced = settings.chirp() ? Chirps.disperse(channel, rateHz) : channel;
            for (int n = 0; n < channel.length; n++) {
                channel[n] = (float) (gain * voiced[n] + kept[n]);
            }
        }

        List<Train> trains = IntStream.range(0, leads.size())
                .mapToObj(train -> new Train(
                        train < played ? facet(train, settings) : Facet.WHOLE.withFakeTrain(train - played + 1),
                        times.get(train).build().toArray()))
                .toList();
        return new PeakySpeech(new Sound(rateHz, channels), trains);
    }

    private static Facet facet(int train, Settings settings) {
        Facet facet = Facet.WHOLE;
        if (settings.bands() != Bands.BROADBAND) {
            facet = facet.withBand(settings.bands().centreHz(settings.dichotic() ? train / 2 : train));
        }
        return settings.dichotic() ? facet.withEar(Ear.ofChannel(train % 2)) : facet;
    }

    private static void requireRoom(Bands bands, int rateHz) {
        double neededHz = 2 * Math.sqrt(2) * bands.centreHz(bands.count() - 1);
        if (rateHz < Math.round(neededHz)) {
            throw new InputException(Text.format(
                    "These bands of peaky speech need a sampling rate of at least %.0f Hz, not %d. Use 44100 or more.",
                    neededHz, rateHz));
        }
    }

    /** About the mean, so that a recording's offset does not pass for voice. */
    private static double voicedEnergy(float[] x, Voicing voicing) {
        double shares = 0;
        double sum = 0;
        double squares = 0;
        for (int[] pulses : voicing.stretches()) {
            for (int n = pulses[0]; n < pulses[pulses.length - 1]; n++) {
                double share = Voicing.share(pulses, n);
                shares += share * share;
                sum += share * share * x[n];
                squares += share * share * x[n] * x[n];
            }
        }
        return Math.max(0, squares - sum * sum / shares);
    }

    /** What stays of the original: all that is unvoiced, and the top of the spectrum. */
    private static float[] kept(float[] x, Voicing voicing, BandFilter top) {
        float[] kept = x.clone();
        for (int[] pulses : voicing.stretches()) {
            int end = pulses[pulses.length - 1];
            int from = Math.max(0, pulses[0] - top.reach());
            double[] original = new double[Math.min(x.length, end + top.reach()) - from];
            Arrays.setAll(original, n -> x[from + n]);
            float[] high = new float[original.length];
            top.addTo(high, 0, original);
            for (int n = pulses[0]; n < end; n++) {
                kept[n] += (float) (Voicing.share(pulses, n) * (high[n - from] - x[n]));
            }
        }
        return kept;
    }
}
