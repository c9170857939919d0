package wavefive.regressor;

/** How one kind of regressor is made. A recipe holds no state, since many threads use it at once. */
interface Recipe {
    /** See {@link Regressor#rows()}. */
    float[][] rows(Source source);

    /** Part of the cache key: raise it with every change to the rows. */
    int version();

    default int delaySamples() {
        return 0;
    }

    default boolean needsPulses() {
        return false;
    }
}
