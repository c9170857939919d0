package wavefive.report.group.data;

import java.util.Arrays;
import wavefive.regressor.RegressorKind;

/** Names a response across listeners. */
public record ResponseName(String condition, String regressor) {
    public String label() {
        return condition + " (" + regressor + ")";
    }

    public String regressorLabel() {
        return Arrays.stream(RegressorKind.values())
                .filter(kind -> kind.id().equals(regressor))
                .map(RegressorKind::label)
                .findFirst()
                .orElse(regressor);
    }
}
