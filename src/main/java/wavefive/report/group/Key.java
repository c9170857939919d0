package wavefive.report.group;

import java.util.Arrays;
import wavefive.regressor.RegressorKind;

/** Names a response across listeners. */
record Key(String condition, String regressor) {
    String label() {
        return condition + " (" + regressor + ")";
    }

    String regressorLabel() {
        return Arrays.stream(RegressorKind.values())
                .filter(kind -> kind.id().equals(regressor))
                .map(RegressorKind::label)
                .findFirst()
                .orElse(regressor);
    }
}
