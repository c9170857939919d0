package wavefive.report.page;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.LevelSeries;
import wavefive.analysis.result.Response;

/**
 * The responses by how soon a reader wants them: those in grids and level series come first.
 *
 * @param leading each other condition that is in no pool, and each pool, on its first regressor
 * @param otherRegressors the same conditions on the remaining regressors
 * @param members the conditions inside the pools
 */
public record ResponseGroups(
        List<BandGrid> grids,
        List<LevelSeries> series,
        List<Response> leading,
        List<Response> otherRegressors,
        List<Response> members) {
    public static ResponseGroups of(AbrResult result) {
        List<BandGrid> grids = BandGrid.among(result.responses());
        List<LevelSeries> series = LevelSeries.among(result.responses());
        Set<Response> inPanels = inPanels(grids, series).collect(Collectors.toSet());
        Set<String> pooled = result.responses().stream()
                .flatMap(pool -> pool.members().stream().filter(member -> !member.equals(pool.condition())))
                .collect(Collectors.toSet());
        List<String> conditions =
                result.responses().stream().map(Response::condition).distinct().toList();
        Map<Boolean, List<Response>> byMembership = result.responses().stream()
                .filter(response -> !inPanels.contains(response))
                .sorted(Comparator.comparingInt(
                        response -> result.settings().regressors().indexOf(response.regressor())))
                .collect(Collectors.partitioningBy(response -> pooled.contains(response.condition())));
        Set<String> seen = new HashSet<>();
        Map<Boolean, List<Response>> byRank = byMembership.getOrDefault(false, List.of()).stream()
                .collect(Collectors.partitioningBy(response -> seen.add(response.condition())));
        return new ResponseGroups(
                grids,
                series,
                byRank.getOrDefault(true, List.of()).stream()
                        .sorted(Comparator.comparingInt(response -> conditions.indexOf(response.condition())))
                        .toList(),
                byRank.getOrDefault(false, List.of()),
                byMembership.getOrDefault(true, List.of()));
    }

    public List<Response> all() {
        return Stream.concat(
                        inPanels(grids, series),
                        Stream.of(leading, otherRegressors, members).flatMap(List::stream))
                .toList();
    }

    private static Stream<Response> inPanels(List<BandGrid> grids, List<LevelSeries> series) {
        return Stream.concat(
                        grids.stream().map(BandGrid::responses), series.stream().map(LevelSeries::responses))
                .flatMap(List::stream)
                .distinct();
    }
}
