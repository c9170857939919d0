package wavefive.analysis.align;

import wavefive.analysis.input.PlayedTrial;
import wavefive.recording.Stretch;

/**
 * Where a trial lies in a recording.
 *
 * @param onsetSample when the sound left the player, between samples
 * @param rateHz samples in one second of the player's clock
 */
public record AlignedTrial(PlayedTrial trial, Stretch stretch, double onsetSample, double rateHz) {}
