package wavefive.paradigm.sequence;

import wavefive.io.json.Help;

/** One entry of a paradigm's sequence. */
@Help("One thing that happens: show a text, play trials, or ask a question.")
public sealed interface Element permits Show, Play, Question {}
