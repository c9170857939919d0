package wavefive.paradigm.sources;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import wavefive.io.InputException;
import wavefive.io.Spelling;

/**
 * A path with wildcards. It ignores letter case and takes either slash, so that a paradigm finds the same files in the
 * same order on every system. Brackets are plain text, as they are common in the names of music files.
 */
public final class FilePattern {
    private static final int MAX_CHARACTERS = 1000;
    private static final int MAX_ENTRIES = 100_000;

    private final String text;
    private final List<String> parts;

    public FilePattern(String text) {
        this.text = text;
        String slashed = text.replace('\\', '/');
        parts = Arrays.stream(slashed.split("/"))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .toList();
        if (text.isBlank() || text.length() > MAX_CHARACTERS) {
            throw new IllegalArgumentException("An entry of \"files\" needs 1 to " + MAX_CHARACTERS + " characters.");
        }
        if (slashed.startsWith("/") || slashed.startsWith(":/", 1) || parts.contains("..")) {
            throw new IllegalArgumentException(
                    "\"" + text
                            + "\" lies outside the stimuli folder. Give a path within it, or name another folder with --stimuli.");
        }
    }

    /** The matching files, sorted by path. A folder stands for the files in it. Hidden entries never match. */
    public List<Path> find(Path root) {
        Set<Path> reached = Set.of(root);
        for (String part : parts) {
            Set<Path> next = new HashSet<>();
            for (Path folder : reached) {
                if (part.equals("**")) {
                    addFolders(folder, next);
                } else {
                    addAll(matching(part, entries(folder)), next);
                }
            }
            reached = next;
        }
        // A final * means files only: a folder such as "rejected" beside them must stay out.
        String last = parts.isEmpty() ? "" : parts.get(parts.size() - 1);
        boolean opensFolders = last.equals("**") || !(last.contains("*") || last.contains("?"));
        Set<Path> found = new HashSet<>(reached);
        if (opensFolders) {
            reached.forEach(folder -> addAll(entries(folder), found));
        }
        return found.stream()
                .filter(path -> !Files.isDirectory(path))
                .sorted(Comparator.comparing(path -> path.toString().replace('\\', '/')))
                .toList();
    }

    /** The same pattern with each name that leads nowhere replaced by the nearest, if that finds a file. */
    public Optional<String> nearest(Path root) {
        List<String> mended = new ArrayList<>(parts);
        Path folder = root;
        for (int i = 0; i < parts.size() && !parts.get(i).matches("(?s).*[*?].*"); i++) {
            List<String> names =
                    entries(folder).stream().map(FilePattern::nameOf).sorted().toList();
            Optional<String> near = Spelling.nearest(parts.get(i), names);
            if (near.isEmpty()) {
                return near;
            }
            mended.set(i, near.get());
            folder = folder.resolve(near.get());
        }
        return Optional.of(String.join("/", mended))
                .filter(other -> !mended.equals(parts)
                        && !new FilePattern(other).find(root).isEmpty());
    }

    private void addFolders(Path folder, Set<Path> into) {
        if (Files.isDirectory(folder) && !into.contains(folder)) {
            addAll(List.of(folder), into);
            entries(folder).stream()
                    .filter(entry -> !Files.isSymbolicLink(entry))
                    .forEach(entry -> addFolders(entry, into));
        }
    }

    private void addAll(List<Path> paths, Set<Path> into) {
        into.addAll(paths);
        if (into.size() > MAX_ENTRIES) {
            throw new InputException("\"" + text + "\" reaches over " + MAX_ENTRIES + " files and folders. Narrow it.");
        }
    }

    private static List<Path> matching(String part, List<Path> entries) {
        List<Path> exact =
                entries.stream().filter(entry -> nameOf(entry).equals(part)).toList();
        return exact.isEmpty()
                ? entries.stream()
                        .filter(entry -> matches(Spelling.composed(part), Spelling.composed(nameOf(entry))))
                        .toList()
                : exact;
    }

    private static List<Path> entries(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !nameOf(entry).startsWith(".")).toList();
        } catch (IOException e) {
            throw InputException.unreadable(folder, e);
        }
    }

    private static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }

    /** Goes back only to the latest star, so the time is at most the product of the two lengths. */
    private static boolean matches(String pattern, String name) {
        int p = 0;
        int n = 0;
        int star = -1;
        int starEnd = 0;
        while (n < name.length()) {
            if (pattern.startsWith("*", p)) {
                star = p++;
                starEnd = n;
            } else if (pattern.startsWith("?", p) || pattern.regionMatches(true, p, name, n, 1)) {
                p++;
                n++;
            } else if (star >= 0) {
                p = star + 1;
                n = ++starEnd;
            } else {
                return false;
            }
        }
        return pattern.substring(p).chars().allMatch(c -> c == '*');
    }
}
