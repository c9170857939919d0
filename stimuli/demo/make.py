"""Makes the demo's speech and music again. Needs NumPy, SciPy, espeak-ng, flac and oggenc."""

import subprocess
import tempfile
from pathlib import Path

import numpy as np
from scipy import signal
from scipy.io import wavfile

HERE = Path(__file__).resolve().parent
RATE = 48_000
EIGHTH = 60 / 112 / 2  # seconds, at 112 beats a minute
random = np.random.default_rng(5)

# A chord is its bass note and four notes to pick, as MIDI numbers.
CHORDS = {
    "G": (43, [55, 59, 62, 67]),
    "D": (38, [54, 57, 62, 66]),
    "Em": (40, [55, 59, 64, 67]),
    "C": (36, [55, 60, 64, 67]),
    "Am": (45, [57, 60, 64, 69]),
    "Bm": (47, [54, 59, 62, 66]),
}
# A bar is its chord and eight eighths of melody; 0 lets the note before ring on.
VERSE = [
    ("G", [74, 0, 79, 81, 83, 0, 79, 0]),
    ("D", [81, 0, 78, 74, 0, 76, 78, 0]),
    ("Em", [79, 0, 76, 79, 83, 0, 86, 83]),
    ("C", [84, 0, 0, 79, 76, 0, 0, 0]),
    ("G", [74, 0, 79, 81, 83, 0, 86, 0]),
    ("Am", [84, 83, 81, 0, 76, 0, 81, 0]),
    ("D", [78, 0, 81, 84, 83, 0, 81, 0]),
    ("G", [79, 0, 74, 0, 79, 0, 0, 0]),
]
BRIDGE = [
    ("C", [88, 0, 84, 0, 79, 84, 88, 0]),
    ("D", [86, 0, 81, 0, 78, 81, 86, 0]),
    ("Bm", [83, 86, 0, 83, 78, 0, 74, 78]),
    ("Em", [79, 0, 83, 0, 76, 0, 0, 0]),
    ("Am", [81, 0, 84, 88, 0, 84, 81, 0]),
    ("C", [79, 0, 84, 88, 0, 91, 88, 0]),
    ("D", [86, 0, 84, 0, 81, 0, 78, 0]),
    ("D", [74, 76, 78, 81, 78, 0, 0, 0]),
]


def hertz(note):
    return 440 * 2 ** ((note - 69) / 12)


def times(seconds):
    return np.arange(round(seconds * RATE)) / RATE


def struck(partials, seconds):
    """Decaying cosines (hertz, amplitude, decay per second) that start together, which gives a crisp attack."""
    t = times(seconds)
    tone = sum(a * np.exp(-decay * t) * np.cos(2 * np.pi * f * t) for f, a, decay in partials if f < 16_000)
    return tone * np.minimum(1, t / 0.0003) * np.minimum(1, (seconds - t) / 0.05)


def string(note, brightness, seconds):
    harmonics = range(1, 50)
    return struck(
        [(k * hertz(note), abs(np.sin(0.43 * k)) / k ** (2 - brightness), 4 + 1.1 * k) for k in harmonics], seconds
    )


def mallet(note):
    f = hertz(note)
    return struck([(f, 1, 5), (2 * f, 0.2, 9), (4 * f, 0.4, 22), (9.9 * f, 0.2, 60)], 1.0)


def noise(low_hz, high_hz, decay):
    t = times(0.3)
    band = signal.butter(2, [low_hz, high_hz], "bandpass", fs=RATE, output="sos")
    return signal.sosfilt(band, random.standard_normal(len(t))) * np.exp(-decay * t)


def kick():
    t = times(0.3)
    return np.sin(2 * np.pi * (50 * t + 2 * (1 - np.exp(-40 * t)))) * np.exp(-22 * t)


def music():
    bars = VERSE + BRIDGE + VERSE
    mix = np.zeros(round((8 * len(bars) * EIGHTH + 1) * RATE))

    def play(eighth, sound, gain):
        # A player's small errors of timing also keep the piece from repeating exactly.
        start = round((0.02 + eighth * EIGHTH + random.uniform(-0.008, 0.008)) * RATE)
        mix[start : start + len(sound)] += gain * random.uniform(0.8, 1) * sound

    picked = {note: string(note, 1.25, 0.8) for _, notes in CHORDS.values() for note in notes}
    for bar, (chord, melody) in enumerate(bars):
        bass, notes = CHORDS[chord]
        for step, note in enumerate(melody):
            at = 8 * bar + step
            if note:
                play(at, mallet(note), 0.55)
            play(at, picked[notes[[0, 2, 1, 3, 0, 2, 3, 1][step]]], 0.5)
            play(at, noise(4000, 17_000, 70), 0.2)
            play(at + 0.5, noise(1500, 12_000, 160), 0.3)
            if step in (0, 3, 4):
                play(at, string(bass + (7 if step == 3 else 0), 0.7, 0.7), 0.7)
            if step in (0, 4):
                play(at, kick(), 0.6)
            if step in (2, 6):
                play(at, noise(700, 7000, 40), 0.55)
    return (0.8 * mix / np.abs(mix).max()).astype(np.float32)


def run(*command):
    subprocess.run([str(word) for word in command], check=True)


def main():
    for folder in ("speech", "music"):
        (HERE / folder).mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        wav = Path(scratch) / "sound.wav"
        run("espeak-ng", "-v", "en-gb", "-s", 170, "-p", 40, "-a", 80, "-f", HERE / "lighthouse.txt", "-w", wav)
        run("flac", "--silent", "--force", "--best", "--no-padding", "-o", HERE / "speech/lighthouse.flac", wav)
        wavfile.write(wav, RATE, music())
        run("oggenc", "--quiet", "--quality", 7, "--serial", 5, "-o", HERE / "music/harbour.ogg", wav)


if __name__ == "__main__":
    main()
