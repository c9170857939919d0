package wavefive.analysis.align.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import wavefive.analysis.input.PlayedTrial;

/** Looks trials up by their identity bits. */
public final class IdentityIndex {
    private final Map<List<Boolean>, List<Integer>> places = new HashMap<>();
    private final int width;

    public IdentityIndex(List<PlayedTrial> trials) {
        for (int i = 0; i < trials.size(); i++) {
            places.computeIfAbsent(trials.get(i).identityBits(), bits -> new ArrayList<>())
                    .add(i);
        }
        int[] widths = places.keySet().stream()
                .mapToInt(List::size)
                .filter(size -> size > 0)
                .distinct()
                .toArray();
        width = widths.length == 1 ? widths[0] : -1;
    }

    /** The places of the trials that sent no bits. */
    List<Integer> unnamed() {
        return places.getOrDefault(List.of(), List.of());
    }

    /** The indexes, in order, of the trials whose identity the marker group encodes. */
    public List<Integer> namedBy(MarkerGroup markerGroup) {
        if (!(markerGroup instanceof MarkerGroup.Onset onset) || onset.bits().isEmpty()) {
            return List.of();
        }
        List<MarkerGroup.Bit> bits = onset.bits();
        if (bits.size() == width
                && IntStream.range(0, width).allMatch(k -> bits.get(k).slot() == k)) {
            return places.getOrDefault(bits.stream().map(MarkerGroup.Bit::set).toList(), List.of());
        }
        return places.entrySet().stream()
                .filter(entry -> onset.encodes(entry.getKey()))
                .flatMap(entry -> entry.getValue().stream())
                .sorted()
                .toList();
    }
}
