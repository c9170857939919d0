package wavefive.session.journal;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;

/** One line of the journal. The time, in ISO 8601 with its offset, is for people: nothing is placed by it. */
public record JournalEntry(String time, Event event) {
    static JournalEntry now(Event event) {
        OffsetDateTime now = OffsetDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.MILLIS);
        return new JournalEntry(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(now), event);
    }

    public Instant instant() {
        return OffsetDateTime.parse(time).toInstant();
    }
}
