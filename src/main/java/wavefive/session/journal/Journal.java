package wavefive.session.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import wavefive.io.InputException;
import wavefive.io.json.JsonFile;
import wavefive.io.json.JsonOutput;

/** The append-only record of a session: one line of JSON for each event, on the disk before the run goes on. */
public final class Journal implements AutoCloseable {
    private static final int MAX_MEGABYTES = 256;

    private static final String IN_USE = "is in use: this session is running in another window. Stop it there first.";

    /**
     * The journals that this program is writing. On Linux and macOS, closing any handle of a file drops the program's
     * lock on it, so these files are never opened a second time.
     */
    private static final Map<Path, Journal> WRITING = new HashMap<>();

    private final Path file;
    private final FileChannel channel;
    private SessionState state;
    private boolean endsMidLine;

    private Journal(Path file, FileChannel channel, String text) {
        this.file = file;
        this.channel = channel;
        this.state = SessionState.of(parse(file, text));
        this.endsMidLine = !text.isEmpty() && !text.endsWith("\n");
    }

    /** Opens it for writing, which only one program at a time may do. */
    public static synchronized Journal open(Path file) {
        try {
            if (Files.exists(file) && WRITING.containsKey(file.toRealPath())) {
                throw new InputException(file, IN_USE);
            }
            FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE);
            try {
                lock(file, channel);
                var journal = new Journal(file, channel, text(file, channel));
                WRITING.put(file.toRealPath(), journal);
                return journal;
            } catch (IOException | RuntimeException e) {
                channel.close();
                throw e;
            }
        } catch (IOException e) {
            throw InputException.unwritable(file, e);
        }
    }

    public static synchronized SessionState read(Path file) {
        if (Files.notExists(file)) {
            return SessionState.EMPTY;
        }
        try {
            Journal writing = WRITING.get(file.toRealPath());
            if (writing != null) {
                return writing.state();
            }
            try (FileChannel channel = FileChannel.open(file, READ)) {
                return SessionState.of(parse(file, text(file, channel)));
            }
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    /** @throws JournalException if the line may not have reached the disk */
    public synchronized void append(Event event) {
        JournalEntry entry = JournalEntry.now(event);
        ByteBuffer line = UTF_8.encode((endsMidLine ? "\n" : "") + JsonOutput.compact(entry) + "\n");
        try {
            endsMidLine = true;
            while (line.hasRemaining()) {
                channel.write(line);
            }
            channel.force(false);
            endsMidLine = false;
        } catch (IOException e) {
            throw new JournalException(
                    InputException.unwritable(file, e).getMessage() + " The run cannot go on without its journal.", e);
        }
        state = state.after(entry);
    }

    public synchronized SessionState state() {
        return state;
    }

    @Override
    public void close() {
        synchronized (Journal.class) {
            WRITING.values().remove(this);
            try {
                channel.close();
            } catch (IOException e) {
                throw InputException.unwritable(file, e);
            }
        }
    }

    private static void lock(Path file, FileChannel channel) throws IOException {
        try {
            // A byte far past the end, as on Windows a lock also keeps readers out.
            if (channel.tryLock(Long.MAX_VALUE - 1, 1, false) == null) {
                throw new InputException(file, IN_USE);
            }
        } catch (OverlappingFileLockException e) {
            throw new InputException(file + ": " + IN_USE, e);
        }
    }

    private static String text(Path file, FileChannel channel) throws IOException {
        if (channel.size() > (long) MAX_MEGABYTES << 20) {
            throw new InputException(file, "is over the limit of " + MAX_MEGABYTES + " MB, so it is no journal.");
        }
        // Lenient decoding: a crash may tear a line inside a character.
        return new String(Channels.newInputStream(channel).readAllBytes(), UTF_8);
    }

    /** A crash can tear only the last line of a take. A bad line within a take is damage, and is not passed over. */
    private static List<JournalEntry> parse(Path file, String text) {
        List<JournalEntry> entries = new ArrayList<>();
        int badLine = 0;
        int number = 0;
        for (String line : text.lines().toList()) {
            number++;
            if (line.isBlank()) {
                continue;
            }
            try {
                entries.add(JsonFile.of(file, line).bind(JournalEntry.class));
            } catch (InputException e) {
                badLine = badLine == 0 ? number : badLine;
                continue;
            }
            Event event = entries.get(entries.size() - 1).event();
            if (badLine > 0 && !comesBetweenTakes(event)) {
                throw new InputException(
                        file + ", line " + badLine + ": is damaged, or was written by a newer WaveFive."
                                + " Restore the journal from a copy, or delete that one line.");
            }
            badLine = 0;
        }
        return entries;
    }

    private static boolean comesBetweenTakes(Event event) {
        return event instanceof Event.Opened
                || event instanceof Event.Recordings
                || (event instanceof Event.TrialEnded end && end.status() == TrialStatus.LOST);
    }
}
