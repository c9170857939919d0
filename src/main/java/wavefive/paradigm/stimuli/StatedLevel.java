package wavefive.paradigm.stimuli;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.sources.MaterialFolders;
import wavefive.sound.ReferenceLevels;

/** The one level that a stimulus gives, among the keys that it could. */
record StatedLevel(double db, LevelKind kind) {
    static final String NHL_HELP = "The level above normal hearing, by the reference levels of the rig's earphones.";
    static final String HL_HELP = "The hearing level of a tone, by the reference levels of the rig's earphones.";

    private static final double PUBLISHED_DB = 65;

    /** @throws IllegalArgumentException if several are given */
    static StatedLevel of(
            LevelKind otherwise,
            @Nullable Double spl,
            @Nullable Double peSpl,
            @Nullable Double ppeSpl,
            @Nullable Double nhl,
            @Nullable Double hl) {
        List<@Nullable Double> given = Arrays.asList(spl, peSpl, ppeSpl, nhl, hl);
        List<LevelKind> kinds =
                List.of(LevelKind.SPL, LevelKind.PE_SPL, LevelKind.PPE_SPL, LevelKind.NHL, LevelKind.HL);
        List<String> keys = List.of("levelDbSpl", "levelDbPeSpl", "levelDbPpeSpl", "levelDbNhl", "levelDbHl");
        int[] used = IntStream.range(0, given.size())
                .filter(i -> given.get(i) != null)
                .toArray();
        if (used.length > 1) {
            throw new IllegalArgumentException(
                    "Give \"" + keys.get(used[0]) + "\" or \"" + keys.get(used[1]) + "\", not both.");
        }
        return used.length == 0
                ? new StatedLevel(PUBLISHED_DB, otherwise)
                : new StatedLevel(Objects.requireNonNull(given.get(used[0])), kinds.get(used[0]));
    }

    /**
     * The sound pressure level that 0 dB stands for. The stored samples are so much larger than the reference.
     *
     * @param notes gets the source of that figure
     */
    double zeroDb(
            ReferenceLevels.Signal signal,
            @Nullable Double hertz,
            MaterialFolders materialFolders,
            Collection<String> notes) {
        if (kind != LevelKind.NHL && kind != LevelKind.HL) {
            return 0;
        }
        ReferenceLevels.Zero zero = materialFolders.references().get().zero(signal, hertz);
        notes.addAll(zero.notes());
        return zero.db();
    }
}
