package wavefive.analysis.clean;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.io.InputException;
import wavefive.recording.Channel;
import wavefive.recording.Recording;

/**
 * The channels that carry the ABR, and those whose mean is subtracted from each, by their places in the recording.
 *
 * @param bad the names of those that were left out because the recording marks them as bad
 */
public record Montage(Recording recording, List<Integer> channels, List<Integer> reference, List<String> bad) {
    private static final Pattern ABR_NAME = Pattern.compile("(?i)EP[ _-]?\\d*|ABR.*");

    /** With no channels in the settings: those named as ABR channels, or all if there are at most two. */
    public static Montage of(Recording recording, AnalysisSettings settings) {
        String audio = settings.audioChannel();
        Predicate<String> isAudio = name -> audio != null && audio.strip().equalsIgnoreCase(name.strip());
        if (Stream.concat(settings.channels().stream(), settings.reference().stream())
                .anyMatch(isAudio)) {
            throw fault(recording, "cannot have \"" + audio + "\" as both its audio channel and an ABR channel");
        }
        List<Integer> reference = named(recording, settings.reference());
        List<Integer> channels = settings.channels().isEmpty()
                ? unnamed(recording, isAudio, reference)
                : named(recording, settings.channels());
        if (Set.copyOf(channels).equals(Set.copyOf(reference))) {
            throw fault(recording, "would have its ABR channels as their own reference, which leaves nothing");
        }
        List<String> bad = new ArrayList<>();
        return new Montage(
                recording, notMarkedBad(recording, channels, bad), notMarkedBad(recording, reference, bad), bad);
    }

    public String name(int place) {
        return recording.channels().get(place).name();
    }

    /** The ABR channels, then the reference's. */
    public List<Integer> all() {
        return Stream.concat(channels.stream(), reference.stream()).toList();
    }

    private static List<Integer> unnamed(Recording recording, Predicate<String> isAudio, List<Integer> reference) {
        List<Integer> all = voltages(recording, isAudio.negate()).stream()
                .filter(place -> !reference.contains(place))
                .toList();
        List<Integer> abr = all.stream()
                .filter(place ->
                        ABR_NAME.matcher(recording.channels().get(place).name()).matches())
                .toList();
        if (abr.isEmpty() && (all.isEmpty() || all.size() > 2)) {
            throw fault(recording, "does not show which channels carry the ABR");
        }
        return abr.isEmpty() ? all : abr;
    }

    /** If all are marked as bad, they stay: the analyst has no others. */
    private static List<Integer> notMarkedBad(Recording recording, List<Integer> places, List<String> leftOut) {
        Set<String> marked = recording.acquisition().badChannels();
        Map<Boolean, List<Integer>> isBad = places.stream()
                .collect(Collectors.partitioningBy(
                        place -> marked.contains(recording.channels().get(place).name())));
        List<Integer> good = isBad.getOrDefault(false, List.of());
        if (good.isEmpty()) {
            return places;
        }
        isBad.getOrDefault(true, List.of())
                .forEach(place -> leftOut.add(recording.channels().get(place).name()));
        return good;
    }

    private static List<Integer> named(Recording recording, List<String> names) {
        return names.stream().map(name -> named(recording, name)).distinct().toList();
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
        String options = recording.acquisition().unreferenced()
                ? ". Its electrodes are unreferenced, so give the vertex as --channels and the mastoids as --reference, from "
                : ". Choose with --channels from ";
        return new InputException(recording.file(), cause + options + names + ".");
    }
}
