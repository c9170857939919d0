package wavefive.testing;

import java.util.List;
import wavefive.rig.profile.EegStream;
import wavefive.simulation.amplifier.RdaServer;

/** An EEG program that offers a stream on this computer, as far as a test needs one. */
public interface Recorder extends AutoCloseable {
    EegStream address();

    /** @param lines the state of the trigger lines at each sample */
    void send(float[][] microvolts, int[] lines);

    @Override
    void close();

    static Recorder rda(int rateHz, List<String> channels) {
        RdaServer server = RdaServer.start(rateHz, channels);
        return new Recorder() {
            private long samples;
            private int last;

            @Override
            public EegStream address() {
                return server.address();
            }

            @Override
            public void send(float[][] microvolts, int[] lines) {
                for (int code : lines) {
                    if (code != last && code != 0) {
                        server.mark(samples, code);
                    }
                    last = code;
                    samples++;
                }
                server.append(microvolts);
            }

            @Override
            public void close() {
                server.close();
            }
        };
    }
}
