package wavefive.rig.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class StripTest {
    @Test
    void theReferencesMeanIsSubtracted() {
        var raw = new LiveEeg.Strip(
                1e4, List.of("Cz", "M1", "M2"), 0, List.of(new float[] {10, 20}, new float[] {2, 4}, new float[] {4, 8
                }));

        assertThat(raw.against(List.of("m1", "M2")).microvolts().get(0)).containsExactly(7, 14);
        assertThat(raw.against(List.of()).microvolts().get(0)).containsExactly(10, 20);
    }
}
