package wavefive.paradigm.sequence;

import java.util.List;
import java.util.stream.Stream;
import wavefive.io.json.Help;

/** One entry of a paradigm's sequence. */
@Help(
        "One thing that happens: show a text, play trials, ask a question, take a break, track a threshold, or a block of these.")
public sealed interface Element permits Show, Play, Question, Break, Block, Tracks {
    /** Each entry that plays, however deep it stands, once and in the order of writing. */
    static Stream<Play> plays(List<Element> elements) {
        return elements.stream()
                .flatMap(element -> element instanceof Block block
                        ? plays(block.block())
                        : element instanceof Play play
                                ? Stream.of(play)
                                : element instanceof Tracks tracks ? Stream.of(tracks.asPlay()) : Stream.empty());
    }
}
