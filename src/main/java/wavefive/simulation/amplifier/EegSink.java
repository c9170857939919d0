package wavefive.simulation.amplifier;

/** Where the virtual amplifier's samples go. */
public interface EegSink extends AutoCloseable {
    /** In order of time; the sample itself may be yet to come. */
    void mark(long sample, int code);

    /** @param microvolts one array for each channel */
    void append(float[][] microvolts);

    @Override
    void close();
}
