package wavefive.report.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.Response;
import wavefive.regressor.RegressorKind;
import wavefive.sound.Ear;
import wavefive.stimulus.Facet;

/**
 * The bands and ears of one sound at one level.
 *
 * @param cells row by row: the right ear first, as in an audiogram, and the lowest band first
 */
public record BandGrid(Traits whole, List<Cell> cells) {
    /** @param row from 1, like {@code column} */
    public record Cell(Facet facet, int row, int column, Response response) {}

    private record Key(Traits whole, RegressorKind regressor) {}

    static List<BandGrid> among(List<Response> responses) {
        Map<Key, List<Response>> groups = new LinkedHashMap<>();
        for (Response response : responses) {
            Traits traits = response.traits();
            if (traits != null && traits.isBandOrEar()) {
                groups.computeIfAbsent(new Key(traits.whole(), response.regressor()), first -> new ArrayList<>())
                        .add(response);
            }
        }
        List<BandGrid> grids = new ArrayList<>();
        groups.forEach((key, members) -> {
            if (members.size() > 1) {
                grids.add(new BandGrid(key.whole, cells(members)));
            }
        });
        return grids;
    }

    List<Response> responses() {
        return cells.stream().map(Cell::response).toList();
    }

    int columns() {
        return cells.stream().mapToInt(Cell::column).max().orElseThrow();
    }

    private static List<Cell> cells(List<Response> members) {
        List<Double> bands =
                members.stream().map(BandGrid::band).distinct().sorted().toList();
        List<Integer> ears =
                members.stream().map(BandGrid::earRank).distinct().sorted().toList();
        return members.stream()
                .map(member -> {
                    int ear = 1 + ears.indexOf(earRank(member));
                    // Two ears with one band stand side by side.
                    return bands.size() == 1
                            ? new Cell(facet(member), 1, ear, member)
                            : new Cell(facet(member), ear, 1 + bands.indexOf(band(member)), member);
                })
                .sorted(Comparator.comparingInt(Cell::row).thenComparingInt(Cell::column))
                .toList();
    }

    private static double band(Response response) {
        return Objects.requireNonNullElse(facet(response).bandHz(), 0.0);
    }

    private static int earRank(Response response) {
        return Optional.ofNullable(facet(response).ear())
                .map(ear -> ear == Ear.RIGHT ? 0 : 1)
                .orElse(2);
    }

    private static Facet facet(Response response) {
        return Objects.requireNonNull(response.traits()).facet();
    }
}
