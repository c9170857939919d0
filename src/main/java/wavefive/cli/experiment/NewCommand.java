package wavefive.cli.experiment;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import wavefive.cli.common.BaseCommand;
import wavefive.cli.common.ExitStatus;
import wavefive.cli.common.Home;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.ParadigmCopy;

@Command(
        name = "new",
        description = "Starts a paradigm as a copy of another.",
        footer = "  wavefive new my-study --from click-level-series")
public final class NewCommand extends BaseCommand {
    private static final String ENDING = ".json";

    @Parameters(index = "0", paramLabel = "NAME", description = "The file to make. The ending .json may be left out.")
    private Path name;

    @Option(
            names = "--from",
            paramLabel = "PARADIGM",
            description = "A paradigm file, or the name of a shipped one. Default: demo.")
    private Path from = Path.of("demo");

    @Override
    public Integer call() {
        Path file = name.toString().toLowerCase(Locale.ROOT).endsWith(ENDING) ? name : Path.of(name + ENDING);
        String fileName = String.valueOf(file.getFileName());
        String title = fileName.substring(0, fileName.length() - ENDING.length());
        if (title.isBlank()) {
            throw new InputException("The name is empty. Give one, such as: wavefive new my-study");
        }
        Path source = Home.paradigm(from);
        Paradigm paradigm = Paradigm.read(source, Map.of());
        try {
            Files.createDirectories(SafeFiles.folderOf(file));
            Path schema = Home.folder().resolve("paradigms").resolve("paradigm.schema.json");
            Files.writeString(
                    file, ParadigmCopy.text(paradigm, source, file, title, schema), StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw e instanceof FileAlreadyExistsException && Files.exists(file)
                    ? new InputException(file, "exists already, and is left as it is. Choose another name.")
                    : InputException.unwritable(file, e);
        }
        terminal().out().println(file);
        terminal()
                .say("Its sounds are in " + paradigm.stimuliFolder(source)
                        + "; for your own, set \"stimuliFolder\". Edit it, then run: wavefive check " + file);
        return ExitStatus.DONE;
    }
}
