package wavefive.analysis.further;

import java.util.List;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.section.Section;
import wavefive.io.InputException;

/** Runs further analyses so that the failure of one costs none of the others. */
public final class FurtherAnalyses {
    private FurtherAnalyses() {}

    public static List<Section> run(List<Further> analyses, AnalysisData analysisData) {
        return analyses.stream()
                .flatMap(analysis -> run(analysis, analysisData).stream())
                .toList();
    }

    /** A section for each, which gives the one reason why none has a result. */
    public static List<Section> without(List<Further> analyses, String reason) {
        return analyses.stream()
                .map(analysis -> Section.without(analysis.title(), reason))
                .toList();
    }

    private static List<Section> run(Further analysis, AnalysisData analysisData) {
        String reason;
        try {
            return analysis.run(analysisData);
        } catch (InputException e) {
            reason = "Not computed. " + e.getMessage();
        } catch (OutOfMemoryError e) {
            reason = "Not computed: Java ran out of memory. Give it more with -Xmx, and analyse again.";
        } catch (RuntimeException e) {
            StackTraceElement[] stack = e.getStackTrace();
            reason = "Not computed, through a fault in WaveFive. Please report it: " + e
                    + (stack.length == 0 ? "" : " at " + stack[0]);
        }
        return without(List.of(analysis), reason);
    }
}
