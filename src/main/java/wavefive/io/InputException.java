package wavefive.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * A fault that the user can mend, as opposed to a bug. The message is shown as it stands, with no stack trace, so it
 * names the file, the place, the cause and the remedy.
 */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    public InputException(Path file, String causeAndRemedy) {
        super(file + ": " + causeAndRemedy);
    }

    public static InputException unreadable(Path file, IOException cause) {
        String why = cause instanceof NoSuchFileException
                ? "there is no such file. Check the name and the folder." + Spelling.adviceOnFile(file)
                : "cannot be read (" + reason(cause) + "). Check that it is a file that you may open.";
        return new InputException(file + ": " + why, cause);
    }

    public static InputException unwritable(Path file, IOException cause) {
        return new InputException(
                file + ": cannot be written (" + reason(cause)
                        + "). Check the folder, its permissions and the free space.",
                cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof NoSuchFileException) {
            return "the folder does not exist";
        }
        if (cause instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is in the way";
        }
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return reason == null ? "input/output error" : reason;
    }
}
