package wavefive.analysis.align;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import wavefive.analysis.align.match.IdentityIndex;
import wavefive.analysis.align.match.MarkerGroup;
import wavefive.analysis.align.match.MarkerGroups;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.recording.Recording;

/** Refuses a recording whose identity triggers are those of another session. */
public final class SessionIdentityCheck {
    /** A few codes of another session match by chance, but hardly this many in a row. */
    private static final int RUN = 4;

    /** How many trials may be missing between two codes, where markers were lost. */
    private static final int MOST_STEP = 3;

    private SessionIdentityCheck() {}

    /** Trials that do not come from a session, or have no identity, pass. */
    public static void require(List<Recording> recordings, List<PlayedTrial> trials, AnalysisSettings settings) {
        int width = trials.isEmpty() ? 0 : trials.get(0).identityBits().size();
        if (width == 0 || trials.get(0).onset() == null) {
            return;
        }
        var finder = new MarkerGroups(trials, settings);
        var identityIndex = new IdentityIndex(trials);
        for (Recording recording : recordings) {
            List<List<Integer>> named = finder.in(recording, recording.markers()).stream()
                    .filter(markerGroup -> markerGroup instanceof MarkerGroup.Onset onset
                            && onset.bits().size() == width
                            && onset.bits().stream()
                                                    .filter(MarkerGroup.Bit::set)
                                                    .count()
                                            % 2
                                    == 0)
                    .map(identityIndex::namedBy)
                    .toList();
            if (longestRun(named) < Math.min(RUN, (Math.min(named.size(), trials.size()) + 1) / 2)) {
                throw new InputException(
                        recording.file(),
                        "is a recording of another session: its " + Text.count(named.size(), "trial")
                                + " carry other identity triggers than were played in this one. Give the recording"
                                + " of this listener and this visit.");
            }
        }
    }

    /** @param named for each identity in the recording, the places of the trials that have it */
    private static int longestRun(List<List<Integer>> named) {
        Map<Integer, Integer> runs = Map.of();
        int longest = 0;
        for (List<Integer> places : named) {
            Map<Integer, Integer> next = new HashMap<>();
            for (int place : places) {
                int before = 0;
                for (int step = 1; step <= MOST_STEP; step++) {
                    before = Math.max(before, runs.getOrDefault(place - step, 0));
                }
                next.put(place, before + 1);
                longest = Math.max(longest, before + 1);
            }
            runs = places.isEmpty() ? runs : next;
        }
        return longest;
    }
}
