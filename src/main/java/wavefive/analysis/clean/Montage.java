package wavefive.analysis.clean;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.recording.Channel;
import wavefive.recording.Recording;

/** Chooses the channels whose mean carries the ABR. */
final class Montage {
    private static final Pattern ABR_NAME = Pattern.compile("(?i)EP[ _-]?\\d*|ABR.*");

    private Montage() {}

    /** Their places in the recording. With no names: those named as ABR channels, or all if there are at most two. */
    static List<Integer> of(Recording recording, List<String> names, @Nullable String audio) {
        Predicate<String> isAudio = name -> audio != null && audio.strip().equalsIgnoreCase(name.strip());
        if (names.stream().anyMatch(isAudio)) {
            throw fault(recording, "cannot have \"" + audio + "\" as both its audio channel and an ABR channel");
        }
        if (!names.isEmpty()) {
            return names.stream().map(name -> named(recording, name)).distinct().toList();
        }
        List<Integer> abr = voltages(recording, name -> ABR_NAME.matcher(name).matches() && !isAudio.test(name));
        List<Integer> all = voltages(recording, isAudio.negate());
        if (abr.isEmpty() && (all.isEmpty() || all.size() > 2)) {
            throw fault(recording, "does not show which channels carry the ABR");
        }
        return abr.isEmpty() ? all : abr;
    }

    private static int named(Recording recording, String name) {
        List<Integer> exact = voltages(recording, name::equals);
        List<Integer> found = exact.isEmpty() ? voltages(recording, name.strip()::equalsIgnoreCase) : exact;
        if (found.size() != 1) {
            throw fault(
                    recording, "has " + (found.isEmpty() ? "no" : "more than one") + " EEG channel \"" + name + "\"");
        }
        return found.get(0);
    }

    private static List<Integer> voltages(Recording recording, Predicate<String> name) {
        List<Channel> channels = recording.channels();
        return IntStream.range(0, channels.size())
                .filter(i ->
                        channels.get(i).isVoltage() && name.test(channels.get(i).name()))
                .boxed()
                .toList();
    }

    private static InputException fault(Recording recording, String cause) {
        List<String> names = recording.channels().stream()
                .filter(Channel::isVoltage)
                .map(Channel::name)
                .toList();
        return new InputException(recording.file(), cause + ". Choose with --channels from " + names + ".");
    }
}
