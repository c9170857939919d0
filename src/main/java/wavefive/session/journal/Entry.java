package wavefive.session.journal;

/** One line of the journal. The time, in ISO 8601 with its offset, is for people: nothing is placed by it. */
public record Entry(String time, Event event) {}
