package wavefive.regressor;

import wavefive.io.Progress;

/** How one kind of regressor is made. A recipe holds no state, since many threads use it at once. */
interface RegressorRecipe {
    /** See {@link Regressor#rows()}. */
    float[][] rows(RegressorSound regressorSound);

    /** For a recipe that takes long enough to say how far it has come. */
    default float[][] rows(RegressorSound regressorSound, Progress.Part progress) {
        return rows(regressorSound);
    }

    /** Part of the cache key: raise it with every change to the rows. */
    int version();

    default int delaySamples() {
        return 0;
    }

    default boolean needsPulses() {
        return false;
    }
}
