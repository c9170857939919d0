package wavefive.session;

import java.util.List;
import java.util.Map;
import wavefive.io.json.Default;
import wavefive.io.json.FormatVersion;
import wavefive.io.json.Range;
import wavefive.paradigm.Paradigm;
import wavefive.rig.profile.RigProfile;

/**
 * The content of {@code session.json}: all that was settled before the first sound. Its format version is that of the
 * whole folder.
 *
 * @param created in ISO 8601
 * @param stimulusHashes the SHA-256 of each file in the session's {@code stimuli} folder
 * @param preparationNotes whatever could not be done to the sounds just as asked
 * @param identityKey that of its {@link IdentityCode}; format 1 has none
 */
@FormatVersion(SessionInfo.FORMAT_VERSION)
public record SessionInfo(
        int formatVersion,
        String programVersion,
        String subject,
        String created,
        long seed,
        Paradigm paradigm,
        RigProfile rig,
        Map<String, String> stimulusHashes,
        @Default("[]") List<String> preparationNotes,
        @Default("0") @Range(min = 0, max = 16_777_215) int identityKey) {
    static final int FORMAT_VERSION = 2;

    public IdentityCode identity() {
        return new IdentityCode(identityKey);
    }
}
