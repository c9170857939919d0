package wavefive.report.group.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.session.Session;

/** Finds the folders with results that a study is made of, and vets the one that it is written to. */
public final class StudyFolders {
    private static final int MOST_DEPTH = 6;
    private static final int MOST_FOLDERS = 50_000;

    private final List<Path> excluded;
    private final List<Path> found = new ArrayList<>();
    private final Map<Path, Path> byRealPath = new HashMap<>();
    private int visited;

    private StudyFolders(List<Path> excluded) {
        this.excluded = excluded;
    }

    /** @param given folders with results, or folders above them */
    public static List<Path> find(List<Path> given, List<Path> excluded) {
        var search =
                new StudyFolders(excluded.stream().map(StudyFolders::realPath).toList());
        for (Path folder : given) {
            if (!Files.isDirectory(realPath(folder))) {
                throw new InputException(folder, "is a file. Give the folder of a session.");
            }
            int before = search.found.size();
            search.visit(folder, 0);
            if (search.found.size() == before) {
                throw new InputException(folder, "holds no session and no results. Check the name.");
            }
        }
        for (Path folder : excluded) {
            Path real = realPath(folder);
            if (search.byRealPath.keySet().stream().noneMatch(path -> path.startsWith(real))) {
                throw new InputException(folder, "is to be excluded, but holds none of the sessions. Check the name.");
            }
        }
        return search.found.stream()
                .filter(folder -> !search.isExcluded(folder))
                .toList();
    }

    /** @param companion a file that only a study writes beside its page */
    public static void requireFitForOutput(Path out, String page, String companion) {
        Path existing = out.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        for (Path folder = realPath(existing); folder != null; folder = folder.getParent()) {
            if (Session.isSession(folder)) {
                throw new InputException(out, "is in a session, whose files must stay. Choose another --out.");
            }
        }
        boolean otherReport = Files.exists(out.resolve(page)) && !Files.exists(out.resolve(companion));
        if (otherReport || holdsResults(out)) {
            throw new InputException(out, "holds a report that would be overwritten. Choose another --out.");
        }
    }

    public static InputException unanalysed(Path folder) {
        return new InputException(
                folder,
                "has no responses yet. Run `wavefive analyze " + Text.quotedForShell(folder.toString())
                        + "`, or leave it out with --exclude.");
    }

    private void visit(Path folder, int depth) {
        if (++visited > MOST_FOLDERS) {
            throw new InputException(
                    "More than " + MOST_FOLDERS + " folders lie below those given. Name the sessions.");
        }
        if (holdsResults(folder)) {
            Path earlier = byRealPath.put(realPath(folder), folder);
            if (earlier != null && !isExcluded(folder)) {
                throw new InputException(folder, "is given twice, first as " + earlier + ". Give each session once.");
            }
            found.add(folder);
        } else if (depth < MOST_DEPTH) {
            try (Stream<Path> entries = Files.list(folder)) {
                entries.filter(Files::isDirectory).sorted().forEachOrdered(child -> visit(child, depth + 1));
            } catch (IOException e) {
                throw InputException.unreadable(folder, e);
            }
        }
    }

    private boolean isExcluded(Path folder) {
        return excluded.stream().anyMatch(realPath(folder)::startsWith);
    }

    private static boolean holdsResults(Path folder) {
        return Session.isSession(folder) || Files.exists(folder.resolve(SavedSummary.FILE));
    }

    private static Path realPath(Path folder) {
        try {
            return folder.toRealPath();
        } catch (IOException e) {
            throw InputException.unreadable(folder, e);
        }
    }
}
