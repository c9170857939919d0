package wavefive.paradigm;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import wavefive.io.SafeFiles;
import wavefive.io.TextFile;
import wavefive.io.json.JsonEdit;
import wavefive.paradigm.sequence.Element;
import wavefive.paradigm.sequence.Play;

/** A paradigm's text for another place, with its comments and layout, and with paths that lead where they did. */
public final class ParadigmCopy {
    private static final int MAX_MEGABYTES = 4;

    private ParadigmCopy() {}

    /** @param copy whose folder must exist */
    public static String text(Paradigm paradigm, Path source, Path copy, String name, Path schema) throws IOException {
        // A path with ".." is followed from the real folder, not from a link to it.
        Path folder = SafeFiles.folderOf(copy).toRealPath();
        Path sourceFolder = SafeFiles.folderOf(source).toRealPath();
        String text = JsonEdit.set(TextFile.read(source, MAX_MEGABYTES), "", "name", quoted(name));
        text = JsonEdit.set(text, "", "$schema", quoted(uri(folder, schema)));
        if (folder.equals(sourceFolder)) {
            return text;
        }
        List<String> lists = Element.plays(paradigm.sequence())
                .map(Play::trialList)
                .filter(list -> list != null)
                .distinct()
                .toList();
        for (String list : lists) {
            text = text.replace(
                    quoted(list), quoted(slashed(between(folder, sourceFolder.resolve(list.replace('\\', '/'))))));
        }
        return JsonEdit.set(
                text, "", "stimuliFolder", quoted(slashed(between(folder, paradigm.stimuliFolder(source)))));
    }

    /** Relative where the two share more than the root, so that they can be moved together. */
    private static Path between(Path folder, Path target) {
        Path absolute = target.toAbsolutePath().normalize();
        boolean related = folder.getNameCount() > 0
                && absolute.startsWith(Objects.requireNonNull(folder.getRoot()).resolve(folder.getName(0)));
        return related ? folder.relativize(absolute) : absolute;
    }

    private static String uri(Path folder, Path target) {
        Path path = between(folder, target);
        try {
            return path.isAbsolute() ? path.toUri().toString() : new URI(null, null, slashed(path), null).toString();
        } catch (URISyntaxException e) {
            return target.toUri().toString();
        }
    }

    private static String slashed(Path path) {
        return path.toString().isEmpty() ? "." : path.toString().replace(File.separatorChar, '/');
    }

    private static String quoted(String text) {
        return new TextNode(text).toString();
    }
}
