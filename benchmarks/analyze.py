"""The peer of `wavefive analyze --regressor hwr`: the same responses with SciPy, and no report.

    analyze.py SESSION OUT.npz             deconvolves each condition (Shan, Cappelloni and Maddox 2024)
    analyze.py --compare OUT.npz FILE.csv  prints the least r and the largest error of height against responses.csv

It knows only the benchmark's session: no lost markers, float sounds at 48 kHz, two float channels at 10 kHz.
"""

import csv
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np
from scipy import fft, ndimage, signal
from scipy.io import wavfile

RATE = 10_000
SETTLING, LEAD, SOUND, TAIL = 10_000, 3_000, 120_000, 7_000
EARPHONE_DELAY = 10
LAGS = np.arange(-2000, 6001)


def markers(file, code):
    lines = (line.split(",") for line in file.read_text().splitlines() if line.startswith("Mk"))
    return np.array([int(fields[2]) - 1 for fields in lines if fields[1] == f"S{code:3d}"])


def analyse(session):
    with open(session / "events.tsv", newline="") as file:
        trials = list(csv.DictReader(file, delimiter="\t"))
    eeg = np.memmap(session / "eeg/run-001.eeg", "<f4", "r").reshape(-1, 2)
    onsets, ends = (markers(session / "eeg/run-001.vmrk", code) for code in (1, 2))
    ratio = np.mean(ends - onsets) / (SOUND - RATE / 50)
    notches = [signal.tf2sos(*signal.iirnotch(hertz, hertz / 5, RATE)) for hertz in (60, 180, 300)]
    cleaning = np.vstack([signal.butter(1, 1, "high", fs=RATE, output="sos"), *notches])
    size = fft.next_fast_len(LEAD + SOUND + TAIL, real=True)
    offsets = (np.arange(-SETTLING - LEAD, SOUND + TAIL) + EARPHONE_DELAY) * ratio
    cross, power, weights = defaultdict(float), defaultdict(float), defaultdict(list)
    for trial, onset in zip(trials, onsets, strict=True):
        # A marker is the first sample after its trigger, so half a sample late on average.
        positions = onset - 0.5 + offsets
        first = int(positions[0]) - 16
        stretch = eeg[first : int(positions[-1]) + 16]
        mean = (stretch[:, 0] + stretch[:, 1]) / 2
        epoch = signal.sosfilt(cleaning, ndimage.map_coordinates(mean, [positions - first]))[SETTLING:]
        weight = 1 / epoch[LEAD : LEAD + SOUND].var()

        sound = wavfile.read(session / trial["stim_file"])[1]
        pascals = sound * np.float32(int(trial["polarity"]) * 20e-6 * 10 ** (float(trial["level_db"]) / 20) / 0.01)
        rows = signal.resample_poly(np.maximum([pascals, -pascals], 0), 5, 24, axis=1)
        spectra = fft.rfft(rows - rows.mean(axis=1, keepdims=True), size)

        condition = trial["trial_type"]
        cross[condition] += weight * spectra.conj() * fft.rfft(epoch, size)
        power[condition] += spectra.real**2 + spectra.imag**2
        weights[condition].append(weight)
    return {
        name: fft.irfft((cross[name] / power[name]).mean(axis=0) / np.mean(weights[name]), size)[LAGS + LEAD]
        for name in cross
    }


def compare(peer, table):
    """In the ABR's band from 0 to 15 ms, condition by condition."""
    ours = defaultdict(list)
    with open(table, newline="") as file:
        for row in csv.DictReader(file):
            ours[row["condition"]].append(float(row["value"]))
    band = signal.butter(2, [150, 1500], "band", fs=RATE, output="sos")
    window = (LAGS >= 0) & (LAGS <= 150)
    pairs = [signal.sosfiltfilt(band, [peer[name], ours[name]])[:, window] for name in peer]
    print(min(np.corrcoef(pair)[0, 1] for pair in pairs), max(abs(np.ptp(b) / np.ptp(a) - 1) for a, b in pairs))


if __name__ == "__main__":
    if sys.argv[1] == "--compare":
        compare(np.load(sys.argv[2]), sys.argv[3])
    else:
        np.savez(sys.argv[2], **analyse(Path(sys.argv[1])))
