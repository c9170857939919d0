package wavefive.simulation.amplifier;

import java.time.Duration;
import java.util.function.LongConsumer;

/** Holds the virtual booth, which runs faster than real time, to the pace at which its stream is saved. */
public final class StreamSink implements EegSink {
    private final RdaServer server;
    private final LongConsumer awaitSaved;
    private long samples;

    public StreamSink(RdaServer server, LongConsumer awaitSaved) {
        this.server = server;
        this.awaitSaved = awaitSaved;
        server.awaitClient(Duration.ofSeconds(30));
    }

    @Override
    public void mark(long sample, int code) {
        server.mark(sample, code);
    }

    @Override
    public void append(float[][] microvolts) {
        server.append(microvolts);
        samples += microvolts[0].length;
        awaitSaved.accept(samples);
    }

    /** The server stays open until its client has left, which would otherwise take the end for a fault. */
    @Override
    public void close() {}
}
