package wavefive.analysis.further;

import java.util.List;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.section.Section;

/**
 * An analysis beyond the ABR, as a record of its settings. A new one takes a record in this package and a line here;
 * its mathematics goes into a package of its own.
 */
public sealed interface Further
        permits Attention, Decoder, FineStructure, Correlation, Prediction, Snr, Envelopes, Cortex, RidgeRegression {

    /** The heading under which the report says that it is pending, or why it has no result. */
    String title();

    /** Whether it works on the channels of a cap. */
    default boolean needsCap() {
        return false;
    }

    /** @throws wavefive.io.InputException if the data do not allow it; the report then shows the message */
    List<Section> run(AnalysisData analysisData);
}
