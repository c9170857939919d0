"""Writes two-paths.mid, a two-part piece in G major, beside this script. Needs only Python 3."""

import struct
from pathlib import Path

BEATS_PER_MINUTE = 96
TICKS_PER_QUAVER = 240
LEGATO = 0.95
SEMITONES = {"C": 0, "D": 2, "E": 4, "F": 5, "G": 7, "A": 9, "B": 11}

# A bar is (right hand, left hand). A note lasts one quaver unless a length follows it; r is a rest.
THEME = [
    ("G4 B4:.5 C5:.5 D5 G5 F#5 D5 E5:2", "G2:2 B2:2 D3:2 C3:2"),
    ("D5 C5:.5 B4:.5 C5 A4 B4:2 A4:2", "B2:2 A2 F#2 G2:2 D3 C3"),
]
ANSWER = [
    ("B4:2 r B4 A4 B4 C5 E5", "G2 B2:.5 C3:.5 D3 G3 F#3 D3 E3 C3"),
    ("G5:2 F#5 A5 G5:2 F#5:2", "B2 C3:.5 B2:.5 A2 F#2 G2 B2 D3:2"),
]
DESCENT = [
    ("G5 E5:.5 F#5:.5 G5 E5 C5:2 E5:2", "E3:2 B2 G2 A2 B2:.5 C3:.5 A2 G2"),
    ("F#5 D5:.5 E5:.5 F#5 D5 B4:2 D5:2", "D3:2 A2 F#2 G2 A2:.5 B2:.5 G2 F#2"),
    ("E5 C5:.5 D5:.5 E5 C5 A4:2 C5:2", "C3:2 G2 E2 F#2 G2:.5 A2:.5 F#2 A2"),
]
MINOR = [
    ("B4 D#5 F#5 A5 G5:2 E5:2", "D#3:2 B2:2 E3 B2 G2 E2"),
    ("E4 G4:.5 A4:.5 B4 E5 D5 B4 C5:2", "E3:2 G3:2 B2:2 A2:2"),
    ("B4 A4:.5 G4:.5 A4 F#4 G4:2 F#4:2", "G2:2 F#2 D#3 E3:2 B2 A2"),
    ("G4:2 r G4 F#4 G4 A4 C5", "E2 G2:.5 A2:.5 B2 E3 D3 B2 C3 A2"),
    ("B4:2 C#5 E5 D5:2 F#5:2", "G2 B2 A2 C#3 D3 A2 D3 C3"),
]
CLOSE = [
    ("B4 D5 G5 E5 D5:2 F#5:2", "G2 B2 E3 C3 D3:2 D2:2"),
    ("G5:6 r:2", "G2:6 r:2"),
]
BARS = THEME + ANSWER + DESCENT + MINOR + THEME + DESCENT + CLOSE


def events(hand):
    """Yields (tick, message) for one hand, on a channel of its own."""
    tick = 0
    for number, bar in enumerate(BARS, 1):
        for word in bar[hand].split():
            name, _, quavers = word.partition(":")
            length = round(float(quavers or 1) * TICKS_PER_QUAVER)
            if name != "r":
                key = 12 * (int(name[-1]) + 1) + SEMITONES[name[0]] + ("#" in name)
                velocity = 92 if tick % (4 * TICKS_PER_QUAVER) == 0 else 80
                yield tick, bytes([0x90 + hand, key, velocity])
                yield tick + round(LEGATO * length), bytes([0x80 + hand, key, 0])
            tick += length
        assert tick == number * 8 * TICKS_PER_QUAVER, f"bar {number} does not have eight quavers"


def variable_length(value):
    data = [value & 0x7F]
    while value := value >> 7:
        data.insert(0, value & 0x7F | 0x80)
    return bytes(data)


def track(timed_messages):
    data, now = b"", 0
    for tick, message in timed_messages:
        data += variable_length(tick - now) + message
        now = tick
    data += b"\x00\xff\x2f\x00"
    return b"MTrk" + struct.pack(">I", len(data)) + data


tempo = b"\xff\x51\x03" + (60_000_000 // BEATS_PER_MINUTE).to_bytes(3, "big")
header = b"MThd" + struct.pack(">IHHH", 6, 1, 3, 2 * TICKS_PER_QUAVER)
Path(__file__).with_name("two-paths.mid").write_bytes(header + track([(0, tempo)]) + track(events(0)) + track(events(1)))
