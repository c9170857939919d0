package wavefive.paradigm;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import wavefive.io.SafeFiles;
import wavefive.io.json.JsonFile;
import wavefive.paradigm.prepare.PreparedStimuli;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.ClipPart;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.sound.Loudness;
import wavefive.sound.ReferenceLevels;
import wavefive.stimulus.Facet;

/** Paradigms written in a test. Single quotes stand for double ones. */
public final class Fixtures {
    private Fixtures() {}

    public static Paradigm read(Path folder, String stimuli, String sequence) {
        return read(folder, "{'name': 'Test',\n'stimuli': {" + stimuli + "},\n'sequence': [" + sequence + "]}");
    }

    public static Paradigm read(Path folder, String json) {
        Path file = folder.resolve("test.json");
        SafeFiles.writeText(file, json.replace('\'', '"'));
        return Paradigm.read(file, Map.of());
    }

    /** One-second stand-ins for the sounds, which planning never opens. */
    public static PreparedStimuli clips(Paradigm paradigm, Function<String, Integer> count) {
        Map<String, List<Clip>> clips = new LinkedHashMap<>();
        paradigm.stimuli()
                .keySet()
                .forEach(name -> clips.put(
                        name,
                        IntStream.range(0, count.apply(name))
                                .mapToObj(i -> new Clip(
                                        name + i + ".wav",
                                        "0",
                                        48_000,
                                        List.of(new Loudness(0.01, 0.02, 0.1)),
                                        65,
                                        LevelKind.SPL,
                                        List.of(new ClipPart(
                                                Facet.WHOLE.withStimulus(name),
                                                name + i + ".wav",
                                                null,
                                                false,
                                                65,
                                                null,
                                                null,
                                                0,
                                                null)),
                                        Map.of()))
                                .toList()));
        return prepared(clips);
    }

    public static PreparedStimuli prepared(Map<String, List<Clip>> clips) {
        return new PreparedStimuli(48_000, clips, List.of(), Map.of(), Map.of(), null);
    }

    public static ReferenceLevels referenceLevels() {
        return JsonFile.read(Path.of("hardware", "earphones", "er-3a.json"), ReferenceLevels.class);
    }
}
