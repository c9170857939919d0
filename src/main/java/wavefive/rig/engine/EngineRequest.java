package wavefive.rig.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wavefive.rig.CardFormat;
import wavefive.rig.SoundCard;
import wavefive.rig.javasound.JavaSoundOutput;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.xt.XtOutput;

/**
 * What the engine is to open. It travels as lines of text, since a JSON library would double the engine's start.
 *
 * @param ears the channels that are faded at a stop, from 0. The others are cleared at once.
 */
record EngineRequest(Output output, CardFormat format, List<Integer> ears) {
    private static final int FIELDS = 9;

    static EngineRequest of(RigProfile rig) {
        return new EngineRequest(
                rig.output(),
                CardFormat.of(rig),
                rig.channels().ears().stream().map(rig.channels()::indexOf).toList());
    }

    int bufferMs() {
        return output instanceof Output.XtAudio xt ? xt.bufferMs() : ((Output.JavaSound) output).bufferMs();
    }

    String device() {
        return output instanceof Output.XtAudio xt ? xt.device() : ((Output.JavaSound) output).device();
    }

    String asText() {
        List<?> kind = output instanceof Output.JavaSound java
                ? List.of("", java.bits(), java.dropoutMs())
                : List.of(((Output.XtAudio) output).system(), 0, ((Output.XtAudio) output).dropoutMs());
        String wired = ears.stream().map(String::valueOf).collect(Collectors.joining(" "));
        return Stream.concat(
                        kind.stream(),
                        Stream.of(bufferMs(), format.rateHz(), format.channels(), format.exact(), wired, device()))
                .map(String::valueOf)
                .collect(Collectors.joining("\n"));
    }

    static EngineRequest parse(String text) {
        String[] field = text.split("\n", FIELDS);
        double dropoutMs = Double.parseDouble(field[2]);
        int bufferMs = Integer.parseInt(field[3]);
        return new EngineRequest(
                field[0].isEmpty()
                        ? new Output.JavaSound(field[8], Integer.parseInt(field[1]), bufferMs, dropoutMs)
                        : new Output.XtAudio(Output.SoundSystem.valueOf(field[0]), field[8], bufferMs, dropoutMs),
                new CardFormat(Integer.parseInt(field[4]), Integer.parseInt(field[5]), Boolean.parseBoolean(field[6])),
                Arrays.stream(field[7].split(" ")).map(Integer::valueOf).toList());
    }

    SoundCard open() {
        return output instanceof Output.XtAudio xt
                ? XtOutput.open(format, xt)
                : JavaSoundOutput.open(format, (Output.JavaSound) output);
    }
}
