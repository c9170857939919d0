package wavefive.stimulus.midi;

import java.math.BigInteger;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.Sequence;
import javax.sound.midi.Track;

/** Turns a MIDI file's ticks into seconds. */
final class TempoMap {
    private static final int SET_TEMPO = 0x51;
    private static final double DEFAULT_BEAT_SECONDS = 0.5;

    private record Stretch(long tick, double startSeconds, double tickSeconds) {}

    private final TreeMap<Long, Stretch> stretches = new TreeMap<>();

    TempoMap(Sequence sequence) {
        if (sequence.getDivisionType() != Sequence.PPQ) {
            stretches.put(0L, new Stretch(0, 0, 1.0 / sequence.getDivisionType() / sequence.getResolution()));
            return;
        }
        stretches.put(0L, new Stretch(0, 0, DEFAULT_BEAT_SECONDS / sequence.getResolution()));
        Map<Long, Double> beatSeconds = new TreeMap<>();
        for (Track track : sequence.getTracks()) {
            for (int i = 0; i < track.size(); i++) {
                if (track.get(i).getMessage() instanceof MetaMessage meta && meta.getType() == SET_TEMPO) {
                    beatSeconds.put(track.get(i).getTick(), new BigInteger(1, meta.getData()).doubleValue() / 1e6);
                }
            }
        }
        beatSeconds.forEach((tick, seconds) ->
                stretches.put(tick, new Stretch(tick, secondsAt(tick), seconds / sequence.getResolution())));
    }

    double secondsAt(long tick) {
        Stretch stretch =
                Objects.requireNonNull(stretches.floorEntry(Math.max(0, tick))).getValue();
        return stretch.startSeconds + (tick - stretch.tick) * stretch.tickSeconds;
    }
}
