package wavefive.recording.brainvision;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;

/** Finds the files of a BrainVision set from one another, even where they were renamed. */
public final class FileSet {
    private FileSet() {}

    /** The header of a data or marker file: the one of the same name, or else the only one beside it that names it. */
    public static Optional<Path> headerOf(Path file) {
        Optional<Path> namesake = beside(file, stem(file) + ".vhdr").filter(header -> isPart(file, header));
        if (namesake.isPresent()) {
            return namesake;
        }
        List<Path> headers = siblings(file, name -> name.matches("(?i).*\\.vhdr")).stream()
                .filter(header -> names(header, file))
                .toList();
        if (headers.size() > 1) {
            throw new InputException(file, "belongs to several headers. Give one of " + headers + ".");
        }
        return headers.stream().findFirst();
    }

    /** Whether a file is the header's data or marker file, and not just of the same name, like a table of trials. */
    private static boolean isPart(Path file, Path header) {
        return String.valueOf(file.getFileName()).matches("(?i).*\\.(eeg|vmrk|dat)") || names(header, file);
    }

    private static boolean names(Path header, Path file) {
        try {
            var text = new BrainVisionText(header);
            return Stream.of("DataFile", "MarkerFile")
                    .map(key -> nameIn(header, text.get("Common Infos", key, "")))
                    .anyMatch(String.valueOf(file.getFileName())::equalsIgnoreCase);
        } catch (InputException e) {
            // Another recording's damaged header is no concern of this one.
            return false;
        }
    }

    /** The file that the header names or, if the set was renamed, the one named like the header. */
    static Path companion(Path header, String stated, String role, List<String> warnings) {
        String name = nameIn(header, stated);
        int dot = name.lastIndexOf('.');
        String namesake = stem(header) + (dot < 0 ? "" : name.substring(dot));
        Optional<Path> named = beside(header, name);
        Optional<Path> renamed = name.equalsIgnoreCase(namesake) ? Optional.empty() : beside(header, namesake);
        if (named.isPresent()) {
            if (renamed.isPresent()) {
                warnings.add(header + " names " + name + ", which was read, but " + namesake
                        + " is there too. If the set is a renamed copy, correct the name in the header.");
            }
            return named.get();
        }
        if (renamed.isEmpty()) {
            throw new InputException(
                    header,
                    "its " + role + " " + name + " is missing"
                            + (name.equalsIgnoreCase(namesake) ? "" : ", and so is " + namesake)
                            + ". Copy it into the same folder.");
        }
        warnings.add(header + " names " + name + ", which is not there. " + namesake + " was read in its place.");
        return renamed.get();
    }

    private static String nameIn(Path header, String stated) {
        return stated.substring(Math.max(stated.lastIndexOf('/'), stated.lastIndexOf('\\')) + 1)
                .replace("$b", stem(header));
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    }

    /** In any letter case, as on the Windows computer that recorded it. */
    private static Optional<Path> beside(Path file, String name) {
        try {
            Path exact = file.resolveSibling(name);
            return Files.isRegularFile(exact)
                    ? Optional.of(exact)
                    : siblings(file, name::equalsIgnoreCase).stream().findFirst();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static List<Path> siblings(Path file, Predicate<String> name) {
        try (Stream<Path> files = Files.list(SafeFiles.folderOf(file))) {
            return files.filter(other -> name.test(String.valueOf(other.getFileName())) && Files.isRegularFile(other))
                    .map(other -> file.resolveSibling(other.getFileName()))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }
}
