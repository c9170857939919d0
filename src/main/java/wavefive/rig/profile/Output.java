package wavefive.rig.profile;

import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

/** The device that takes the stream of sound and triggers. */
public sealed interface Output {
    @Kind("javaSound")
    @Help("A sound card, through Java Sound. On Windows that is limited to 16 bits and two channels.")
    record JavaSound(
            @Size(min = 1, max = 200) @Help("The device's name, or a part of it that no other device has.")
            String device,

            @Default("24")
            @Range(min = 8, max = 32)
            @Help("Bits in a sample: 16, 24 or 32. A digital trigger code needs 24.")
            int bits,

            @Default("200")
            @Range(min = 40, max = 2000)
            @Help("Sound queued in the device. More is safer against dropouts, and slower to stop.")
            int bufferMs,

            @Default("8")
            @Range(min = 1, max = 1000)
            @Help("Playback that falls behind the computer's clock by more than this has had a dropout.")
            double dropoutMs)
            implements Output {
        public JavaSound {
            if (bits != 16 && bits != 24 && bits != 32) {
                throw new IllegalArgumentException("bits must be 16, 24 or 32, not " + bits + ".");
            }
        }
    }

    @Kind("xtAudio")
    @Help("A sound card, through XT-Audio: ASIO or exclusive WASAPI on Windows, ALSA or JACK on Linux.")
    record XtAudio(
            @Help("The kind of driver.") SoundSystem system,

            @Size(min = 1, max = 200) @Help("The device's name, or a part of it that no other device has.")
            String device,

            @Default("200")
            @Range(min = 40, max = 2000)
            @Help("Sound queued for the device. More is safer against dropouts, and slower to stop.")
            int bufferMs,

            @Default("8")
            @Range(min = 1, max = 1000)
            @Help("Playback that falls behind the computer's clock by more than this has had a dropout.")
            double dropoutMs)
            implements Output {}

    /** Only those that can pass samples on unchanged. */
    enum SoundSystem {
        ASIO,
        WASAPI_EXCLUSIVE,
        ALSA,
        JACK
    }

    @Kind("virtual")
    @Help("A simulated listener and EEG amplifier, for rehearsal.")
    record Virtual(
            @Default("{}") @Help("The simulated person.") VirtualListener listener,

            @Default("{}") @Help("The simulated EEG amplifier.")
            VirtualAmplifier amplifier)
            implements Output {}
}
