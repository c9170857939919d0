package wavefive.analysis.estimate;

import java.util.ArrayList;
import java.util.List;

/**
 * What one trial will add to the running sums. The heavy work that fills it may be done on any thread, for several trials
 * at once. The trials are then applied on one thread in playing order, so the sums are the same to the last bit.
 */
public final class PendingSums {
    private final List<Runnable> additions = new ArrayList<>();

    public void add(Runnable addition) {
        additions.add(addition);
    }

    public void addAll(PendingSums others) {
        additions.addAll(others.additions);
    }

    public void apply() {
        additions.forEach(Runnable::run);
    }
}
