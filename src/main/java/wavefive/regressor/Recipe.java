package wavefive.regressor;

import wavefive.io.Headway;

/** How one kind of regressor is made. A recipe holds no state, since many threads use it at once. */
interface Recipe {
    /** See {@link Regressor#rows()}. */
    float[][] rows(Source source);

    /** For a recipe that takes long enough to say how far it has come. */
    default float[][] rows(Source source, Headway headway) {
        return rows(source);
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
