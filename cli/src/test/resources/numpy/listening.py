"""Computes the smoothed figures of a room's filters from their definitions.

Usage: listening.py FILTERS LOW_HZ HIGH_HZ LOUDSPEAKER...
Prints a line for each figure: its name, channel and seat, and its value in dB.
"""

import sys

import numpy as np
from numpy.typing import NDArray
from scipy.io import wavfile

SIZE = 1 << 16
CENTRES = 100 * 2 ** (np.arange(-36, 93) / 12)


def spectra(file: str) -> tuple[int, NDArray[np.complex128]]:
    rate, samples = wavfile.read(file)
    return rate, np.fft.rfft(samples.reshape(len(samples), -1).astype(float).T, SIZE)


def powers(
    spectrum: NDArray[np.complex128], rate: int, low: float, high: float
) -> NDArray[np.float64]:
    hertz = np.fft.rfftfreq(SIZE, 1 / rate)
    half = 2 ** (1 / 12)
    return np.array(
        [
            np.mean(abs(spectrum[(hertz >= at / half) & (hertz < at * half)]) ** 2)
            for at in CENTRES
            if low <= at <= high
        ]
    )


def main() -> None:
    rate, filters = spectra(sys.argv[1])
    low, high = float(sys.argv[2]), float(sys.argv[3])
    plants = [spectra(file)[1] for file in sys.argv[4:]]
    ranges = {"bass": (low, 200), "middle": (201, 2000), "treble": (2000, high)}
    for channel, plant in enumerate(plants):
        for seat, before in enumerate(plant):
            place = f"channel {channel + 1}|microphone {seat + 1}"

            def unevenness(band: tuple[float, float]) -> list[float]:
                sides = before * filters[channel], before
                return [
                    float(np.std(10 * np.log10(powers(side, rate, *band))))
                    for side in sides
                ]

            print(f"unevenness|{place}|", unevenness((low, high))[0], sep="=")
            for name, band in ranges.items():
                after, without = unevenness(band)
                print(f"{name}_unevenness|{place}|", after, sep="=")
                print(f"worst_change|{place}|{name}", after - without, sep="=")
    left, right = (plants[at] * filters[at] for at in (0, 1))
    losses = [
        np.max(
            (np.sqrt(powers(a, rate, low, 200)) + np.sqrt(powers(b, rate, low, 200)))
            ** 2
            / powers(a + b, rate, low, 200)
        )
        for a, b in zip(left, right)
    ]
    seat = int(np.argmax(losses))
    loss = 10 * np.log10(losses[seat])
    print(f"sum_loss|channels 1 and 2|microphone {seat + 1}|", loss, sep="=")


if __name__ == "__main__":
    main()
