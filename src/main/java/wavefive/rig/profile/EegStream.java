package wavefive.rig.profile;

import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

/** Where the EEG recorder offers its Remote Data Access (RDA) stream. */
public record EegStream(
        @Default("\"127.0.0.1\"") @Size(min = 1, max = 253) @Help("The name or address of the recorder's computer.")
        String host,

        @Default("51244") @Range(min = 1, max = 65535) @Help("51244 carries 32-bit samples, and 51234 16-bit ones.")
        int port) {
    static final EegStream DEFAULT = new EegStream("127.0.0.1", 51244);

    public EegStream {
        if (!host.matches("[\\p{L}\\p{N}._-]+|[0-9a-fA-F.]*(:[0-9a-fA-F.]*){2,7}")) {
            throw new IllegalArgumentException(
                    "host must be a name or an address alone, such as 127.0.0.1. The port has its own key.");
        }
    }

    public String place() {
        return host + ", port " + port;
    }
}
