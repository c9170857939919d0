package wavefive.stimulus;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.testing.Needs;

/** The real recordings as mono, each decoded once. The figures expected of them come from a SciPy prototype. */
final class Clips {
    private static final Map<String, String> FILES = Map.of(
            "greenman", "speech_male_greenman.flac",
            "lj", "speech_female_lj.wav",
            "sonnet", "speech_female_sonnet.mp3",
            "comira", "speech_male_low_comira.ogg",
            "brahms", "music_classical_brahms.ogg",
            "jazz", "music_jazz_vibeace_24bit.flac",
            "piano", "music_piano_goldrush.mp3",
            "rock", "music_rock_doomed.ogg");
    private static final Map<String, Sound> READ = new ConcurrentHashMap<>();

    private Clips() {}

    static Sound get(String name) {
        Path file = Needs.shared("audio/" + FILES.get(name));
        return READ.computeIfAbsent(
                name, key -> SoundFiles.readMono(file, SoundFiles.describe(file).rateHz()));
    }
}
