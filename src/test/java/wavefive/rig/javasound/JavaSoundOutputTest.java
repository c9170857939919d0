package wavefive.rig.javasound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import org.junit.jupiter.api.Test;
import wavefive.rig.DeviceException;

class JavaSoundOutputTest {
    @Test
    void deviceThatOpensAtAnotherRateIsRefused() {
        var mixer = (Mixer) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Mixer.class},
                (self, method, arguments) -> switch (method.getName()) {
                    case "isLineSupported" -> true;
                    case "getLine" -> new InstantLine(new AudioFormat(44_100, 16, 2, true, false));
                    default -> new Mixer.Info("stubborn", "", "", "") {};
                });
        assertThatThrownBy(() -> Devices.open(mixer, new AudioFormat(192_000, 16, 2, true, false), 9600))
                .isInstanceOf(DeviceException.class)
                .hasMessageContainingAll("192000 Hz, but opened with", "44100 Hz");
    }

    @Test
    void deviceThatTakesSoundButPlaysNoneIsGivenUp() {
        var line = (SourceDataLine) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {SourceDataLine.class},
                (self, method, arguments) -> switch (method.getName()) {
                    case "getFormat" -> new AudioFormat(48_000, 16, 2, true, false);
                    case "getBufferSize" -> 38_400;
                    case "write" -> arguments[2];
                    case "getLongFramePosition" -> 0L;
                    case "isOpen" -> false;
                    default -> null;
                });
        try (var output = new JavaSoundOutput(line, "stuck", 2, 8)) {
            assertThatThrownBy(() -> output.write(new int[2 * 3 * 48_000], 3 * 48_000))
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContaining("\"stuck\" stopped playing");
            assertThat(output.verifiedFrames()).isZero();
        }
    }
}
