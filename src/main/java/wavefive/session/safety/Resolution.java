package wavefive.session.safety;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import wavefive.dsp.Signals;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Schedule;
import wavefive.rig.AudioOutput;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;
import wavefive.session.safety.Preflight.Item;
import wavefive.session.safety.Preflight.Status;
import wavefive.sound.Ear;
import wavefive.sound.Loudness;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;

/** Whether soft sounds keep their level once they are rounded to a sound card's whole numbers. */
public final class Resolution {
    private static final double TOLERANCE_DB = 0.5;
    /** Rounding moves a sample by half a step at most, so a sound of so many steps keeps its level. */
    private static final double SAFE_STEPS = 0.51 / (1 - Signals.amplitudeRatio(-TOLERANCE_DB));

    private static final String TITLE = "Softest sound";

    private final RigProfile rig;
    private final int bits;

    private Resolution(RigProfile rig, int bits) {
        this.rig = rig;
        this.bits = bits;
    }

    /** The bits that the profile promises. XT-Audio tells its own only once it is open. */
    public static int bitsOf(RigProfile rig) {
        return rig.output() instanceof Output.JavaSound card ? card.bits() : 24;
    }

    /** Empty for a rig with no calibration. It reads only the sounds that are near the limit. */
    public static Optional<Item> check(Schedule schedule, Function<String, Path> locate, RigProfile rig, int bits) {
        if (rig.calibration() == null || schedule.clips().isEmpty()) {
            return Optional.empty();
        }
        var resolution = new Resolution(rig, bits);
        Map<Integer, Double> lowestDb = schedule.adaptation().lowestDb();
        Stream<Clip> softest = schedule.trials().stream()
                .filter(trial -> lowestDb.containsKey(trial.number()))
                .map(trial ->
                        schedule.clipOf(trial).at(Objects.requireNonNull(lowestDb.get(trial.number())), List.of()))
                .distinct();
        return Stream.concat(schedule.clips().values().stream(), softest)
                .filter(clip -> !resolution.isSafe(clip, clip.levelDb()))
                .sorted(Comparator.comparingDouble(Clip::levelDb))
                .flatMap(clip -> resolution.refusal(clip, SoundFiles.read(locate.apply(clip.file()))).stream())
                .findFirst()
                .map(text -> new Item(Status.FAILED, TITLE, text))
                .or(() -> Optional.of(new Item(
                        Status.OK,
                        TITLE,
                        bits + " bits are enough to play it within " + TOLERANCE_DB + " dB of its level.")));
    }

    private Optional<String> refusal(Clip clip, Sound sound) {
        double errorDb = errorDb(clip, sound, clip.levelDb());
        if (Math.abs(errorDb) <= TOLERANCE_DB) {
            return Optional.empty();
        }
        double softest = Math.floor(clip.levelDb());
        while (!isSafe(clip, softest)) {
            softest++;
        }
        while (Math.abs(errorDb(clip, sound, softest - 1)) <= TOLERANCE_DB && softest - 1 > clip.levelDb()) {
            softest--;
        }
        return Optional.of(Text.format(
                "%s at %s %s would be %s in %d bits. The softest level that this rig can play it at is %.0f %s."
                        + " Raise the level, %sor turn the amplifier down and calibrate again.",
                clip.file(),
                Text.number(clip.levelDb()),
                clip.levelKind().unit(),
                Double.isInfinite(errorDb)
                        ? "silent"
                        : Text.format("%.1f dB too %s", Math.abs(errorDb), errorDb < 0 ? "soft" : "loud"),
                bits,
                softest,
                clip.levelKind().unit(),
                bits < 24 ? "use a card with 24 bits, " : ""));
    }

    private boolean isSafe(Clip clip, double levelDb) {
        return rig.channels().ears().stream().allMatch(ear -> {
            double rms = clip.loudness().get(channel(clip, ear)).rms();
            return !(rms > 0) || rms * stepsPerUnit(ear, levelDb) >= SAFE_STEPS;
        });
    }

    /** At the worse ear: of the energy, and for a transient of the peak too. */
    private double errorDb(Clip clip, Sound sound, double levelDb) {
        double worst = 0;
        for (Ear ear : rig.channels().ears()) {
            Loudness meant = clip.loudness().get(channel(clip, ear));
            double steps = stepsPerUnit(ear, levelDb);
            double energy = 0;
            for (float sample : sound.channels()[channel(clip, ear)]) {
                double sent = rounded(sample * steps);
                energy += sent * sent;
            }
            double byRms = Math.sqrt(energy / sound.frames()) / (meant.rms() * steps);
            double byPeak = !clip.levelKind().isOfPeaks() ? 1 : rounded(meant.peak() * steps) / (meant.peak() * steps);
            for (double ratio : meant.rms() == 0 ? List.<Double>of() : List.of(byRms, byPeak)) {
                double db = 20 * Math.log10(ratio);
                worst = Math.abs(db) > Math.abs(worst) ? db : worst;
            }
        }
        return worst;
    }

    /** As the player does it: to 24 bits first. */
    private double rounded(double steps) {
        int finer = 1 << (24 - bits);
        return Math.floor(Math.rint(Math.abs(steps) * finer) / finer + 0.5);
    }

    private double stepsPerUnit(Ear ear, double levelDb) {
        Gains gains = Gains.of(levelDb, rig);
        return (ear == Ear.LEFT ? gains.left() : gains.right()) * AudioOutput.FULL_SCALE / (1 << (24 - bits));
    }

    private static int channel(Clip clip, Ear ear) {
        return Math.min(ear.channel(), clip.loudness().size() - 1);
    }
}
