package wavefive.rig.xt;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import wavefive.io.Daemons;
import wavefive.rig.DeviceException;
import xt.audio.XtAudio;
import xt.audio.XtException;
import xt.audio.XtPlatform;

/**
 * The one thread that controls XT-Audio. The library ends the process if it is started twice, or called from a thread
 * other than the one that started it.
 */
final class Xt {
    private static final long PATIENCE_SECONDS = 20;
    private static final ExecutorService CONTROL =
            Executors.newSingleThreadExecutor(job -> Daemons.create("XT-Audio control", job));

    private static @Nullable XtPlatform platform;

    private Xt() {}

    static <T> T call(Function<XtPlatform, T> job) {
        return await(submit(job), TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS));
    }

    static <T> Future<T> submit(Function<XtPlatform, T> job) {
        return CONTROL.submit(() -> job.apply(platform()));
    }

    /** @throws DeviceException if the library is missing, or the driver fails or hangs */
    static <T> T await(Future<T> result, long millis) {
        try {
            return result.get(millis, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new DeviceException(
                    "The sound driver does not answer. Reconnect the sound card, and start WaveFive again.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new DeviceException("Interrupted while waiting for the sound driver.", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof DeviceException refusal) {
                throw refusal;
            }
            throw new IllegalStateException("XT-Audio failed", e);
        }
    }

    /** The driver's own words. Call it on the control thread. */
    static String reason(XtException e) {
        return String.valueOf(XtAudio.getErrorInfo(e.getError()).service.text).strip();
    }

    private static XtPlatform platform() {
        if (platform == null) {
            try {
                platform = XtAudio.init("WaveFive", null);
            } catch (LinkageError e) {
                throw new DeviceException(
                        "XT-Audio's native library would not load. It needs Windows or Linux on an Intel or AMD processor,"
                                + " and on Linux the ALSA, PulseAudio and JACK client libraries (Debian: libasound2,"
                                + " libpulse0, libjack-jackd2-0). Install them, or use a javaSound output.",
                        e);
            }
        }
        return platform;
    }
}
