package wavefive.session.stream;

import java.util.Objects;
import wavefive.rig.actiview.ActiViewSource;
import wavefive.rig.lsl.LslSource;
import wavefive.rig.profile.EegStream;
import wavefive.rig.rda.RdaSource;
import wavefive.rig.stream.EegSource;

/** The source that a profile names. */
final class EegSources {
    private EegSources() {}

    static EegSource of(EegStream stream) {
        return switch (stream.protocol()) {
            case RDA -> new RdaSource(stream.host(), Objects.requireNonNull(stream.port()));
            case LSL -> new LslSource(stream.host(), stream.port(), stream.name(), stream.triggerChannel());
            case ACTI_VIEW ->
                new ActiViewSource(
                        stream.host(),
                        Objects.requireNonNull(stream.port()),
                        Objects.requireNonNull(stream.rateHz()),
                        stream.channelNames());
        };
    }
}
