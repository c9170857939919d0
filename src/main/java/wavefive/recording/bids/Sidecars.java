package wavefive.recording.bids;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import wavefive.recording.Acquisition;
import wavefive.recording.Channel;

/** Finds the BIDS sidecars of a recording. The samples are good without them, so a fault in one is only a warning. */
public final class Sidecars {
    /** A recording lies in {@code sub-…/ses-…/eeg} at the deepest. */
    private static final int MAX_DEPTH = 3;

    private Sidecars() {}

    /** What the recording itself states, with what its sidecars add. */
    public static Acquisition addTo(
            Acquisition own, Path recording, List<Channel> channels, double rateHz, List<String> warnings) {
        Acquisition stated = EegSidecar.addTo(own, find(recording, "eeg.json"), channels, warnings);
        List<Path> tables = find(recording, "channels.tsv");
        // Tables are not merged: the nearest stands alone.
        return tables.isEmpty()
                ? stated
                : ChannelsSidecar.addTo(stated, tables.get(tables.size() - 1), channels, rateHz, warnings);
    }

    /** By the inheritance principle, those whose names have no part that the recording's lacks. The nearest is last. */
    private static List<Path> find(Path recording, String suffix) {
        String stem = nameOf(recording).replaceFirst("\\.[^.]*$", "");
        if (!stem.endsWith("_eeg")) {
            return Stream.of(recording.resolveSibling(stem + "_" + suffix))
                    .filter(Files::exists)
                    .toList();
        }
        List<String> parts = new ArrayList<>(List.of(stem.split("_")));
        parts.set(parts.size() - 1, suffix);
        List<Path> found = new ArrayList<>();
        for (Path folder : folders(recording, parts.get(0))) {
            try (Stream<Path> files = Files.list(folder)) {
                files.filter(file -> nameOf(file).endsWith(suffix)
                                && parts.containsAll(List.of(nameOf(file).split("_"))))
                        .sorted(Comparator.comparingInt(
                                        (Path file) -> nameOf(file).split("_").length)
                                .thenComparing(Sidecars::nameOf))
                        .forEach(found::add);
            } catch (IOException | UncheckedIOException e) {
                // A folder above may be closed to this user, and then shows no sidecar.
            }
        }
        return found;
    }

    /** From the data set's root down, or only the recording's own folder where it lies in no data set. */
    private static List<Path> folders(Path recording, String subject) {
        List<Path> folders = new ArrayList<>();
        // Links are not followed: git-annex keeps the content far from its sidecars.
        for (Path folder = recording.toAbsolutePath().normalize().getParent();
                folder != null && folders.size() <= MAX_DEPTH;
                folder = folder.getParent()) {
            folders.add(0, folder);
            if (folders.size() > 1
                    && subject.startsWith("sub-")
                    && folders.get(1).endsWith(subject)) {
                return folders;
            }
        }
        return folders.subList(folders.size() - 1, folders.size());
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }
}
