package wavefive.cli.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import wavefive.analysis.further.Further;
import wavefive.io.InputException;
import wavefive.io.json.JsonFile;
import wavefive.io.json.JsonOutput;

/** The analyst's choice of analyses beyond the ABR, which replaces the paradigm's. */
final class FurtherOptions {
    @Option(
            names = "--further",
            paramLabel = "NAME|JSON",
            description = "An analysis beyond the ABR, such as snr or '{\"prediction\": {\"sliceSeconds\": 0.5}}'."
                    + " May be repeated. Replaces the paradigm's list.")
    private List<String> named = new ArrayList<>();

    @Option(names = "--no-further", description = "Leaves out the paradigm's further analyses.")
    private boolean none;

    List<Further> over(List<Further> planned) {
        if (none && !named.isEmpty()) {
            throw new InputException("Give either --further or --no-further.");
        }
        return named.isEmpty() && !none
                ? planned
                : named.stream()
                        .flatMap(text -> parse(text).stream())
                        .distinct()
                        .toList();
    }

    private static List<Further> parse(String text) {
        List<String> entries = text.contains("{")
                ? List.of(text)
                : List.of(text.split(",", -1)).stream()
                        .map(name -> JsonOutput.compact(name.strip()))
                        .toList();
        return entries.stream()
                .map(json -> JsonFile.of(Path.of("--further"), json).bind(Further.class))
                .toList();
    }
}
