package wavefive.report.group;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wavefive.report.group.data.Study;
import wavefive.report.html.Figures.Figure;
import wavefive.report.page.SectionView;
import wavefive.session.Version;

/** All that a study's {@code report.html} shows. */
record StudyPage(
        String title,
        boolean simulated,
        int listeners,
        String estimator,
        String filter,
        String programVersion,
        List<String> warnings,
        AveragesView averages,
        TestsView tests,
        ListenersView each,
        List<String> excluded,
        boolean ofAbr,
        List<SectionView> measured) {

    /** A small plot between its heading and a line of figures. */
    record Tile(String title, @Nullable Figure figure, String line) {}

    static StudyPage of(
            Study study, StudyLayout layout, List<Contrast> contrasts, List<String> warnings, List<Path> excluded) {
        var plots = new StudyPlots(study);
        List<String> titles = study.sessions().stream()
                .filter(session -> session.summary().subject() != null)
                .map(session -> session.summary().title())
                .distinct()
                .toList();
        return new StudyPage(
                titles.isEmpty() ? "Study" : String.join(" · ", titles),
                study.simulated(),
                study.listeners().size(),
                study.sessions().get(0).summary().analysis().estimator(),
                study.sessions().stream()
                                .flatMap(session -> session.summary().responses().stream())
                                .map(savedResponse -> savedResponse.filter().label())
                                .distinct()
                                .collect(Collectors.joining(" or "))
                        + ", zero phase",
                Version.current(),
                warnings,
                AveragesView.of(study, layout, plots),
                TestsView.of(study, contrasts, plots),
                ListenersView.of(study, layout, plots),
                excluded.stream().map(Path::toString).toList(),
                !study.responses().isEmpty(),
                GrandAverages.views(GrandAverages.of(study), study.simulated()));
    }
}
