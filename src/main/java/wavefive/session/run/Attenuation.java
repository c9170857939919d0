package wavefive.session.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.ClipPart;
import wavefive.regressor.PulseFile;
import wavefive.sound.Ear;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;

/** Turns a planned sound down, as a whole or by its tracks. */
final class Attenuation {
    private Attenuation() {}

    /** The sound itself if there are no gains. What is no track, such as a masker, changes only with the whole. */
    static Sound apply(Clip clip, Sound sound, Map<String, Double> gainsDb, Function<String, Path> locate) {
        if (gainsDb.isEmpty()) {
            return sound;
        }
        double whole = ratio(gainsDb.getOrDefault(Clip.WHOLE, 0.0));
        // In double precision, since most of a loud track is taken away again.
        double[][] ears =
                Arrays.stream(sound.channels()).map(Signals::toDoubles).toArray(double[][]::new);
        for (ClipPart clipPart : clip.tracks()) {
            Double gainDb = gainsDb.get(clipPart.condition());
            ClipPart.Sweeps sweeps = clipPart.sweeps();
            if (gainDb != null && sweeps != null) {
                Sound one = SoundFiles.read(locate.apply(sweeps.soundFile()));
                double[] seconds = PulseFile.read(locate.apply(Objects.requireNonNull(clipPart.pulsesFile())));
                for (int k = 0; k < seconds.length; k++) {
                    add(
                            one,
                            (int) Math.round(seconds[k] * sound.rateHz())
                                    - sweeps.facts().zeroFrame(),
                            (ratio(gainDb) - 1) * sweeps.facts().polarity(k),
                            clipPart.heardFacet().ear(),
                            ears);
                }
            } else if (gainDb != null) {
                add(SoundFiles.read(locate.apply(clipPart.soundFile())), 0, ratio(gainDb) - 1, null, ears);
            }
        }
        return new Sound(
                sound.rateHz(),
                Arrays.stream(ears)
                        .map(ear -> Signals.scaled(Signals.toFloats(ear), whole))
                        .toArray(float[][]::new));
    }

    private static double ratio(double gainDb) {
        return gainDb <= Clip.SILENT_DB ? 0 : Signals.amplitudeRatio(gainDb);
    }

    /** @param only null for both ears */
    private static void add(Sound part, int frame, double factor, @Nullable Ear only, double[][] ears) {
        for (int ear = 0; ear < ears.length; ear++) {
            float[] x = part.channels()[Math.min(ear, part.channels().length - 1)];
            for (int i = 0;
                    (only == null || only.channel() == ear) && i < Math.min(x.length, ears[ear].length - frame);
                    i++) {
                ears[ear][frame + i] += factor * x[i];
            }
        }
    }
}
