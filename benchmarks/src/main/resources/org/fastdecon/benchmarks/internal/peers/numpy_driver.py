"""Solves, designs and convolutions in NumPy and SciPy. Drivers.java gives the protocol."""

import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any, Callable

# Threads over bins beat threads within a small matrix. The BLAS reads this as it loads.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np  # noqa: E402
import scipy  # noqa: E402
import scipy.fft  # noqa: E402

Array = Any
Variants = dict[str, Callable[[], Array]]

CORES = os.cpu_count() or 1
POOL = ThreadPoolExecutor(CORES)


def solve_bins(c: Array, a: Array | None, beta: float, parts: int) -> Array:
    """Returns (C^H C + beta I)^-1 C^H A for each bin; without A, for the identity."""
    bins, rows, columns = c.shape
    h = np.empty((bins, columns, rows if a is None else a.shape[2]), complex)

    def solve_part(part: int) -> None:
        own = slice(bins * part // parts, bins * (part + 1) // parts)
        plant = np.ascontiguousarray(c[own])
        adjoint = plant.conj().swapaxes(1, 2)
        gram = adjoint @ plant + beta * np.eye(columns)
        h[own] = np.linalg.solve(gram, adjoint if a is None else adjoint @ a[own])

    list(POOL.map(solve_part, range(parts)))
    return h


def in_parts(job: Callable[[int], Array]) -> Variants:
    counts = (CORES, 8 * CORES, 64 * CORES)
    return {f"{parts} parts on all cores": partial(job, parts) for parts in counts}


def solve(rows: int, columns: int, targets: int, bins: int, beta: float) -> Variants:
    c = np.fromfile("plant.bin", complex).reshape(bins, rows, columns)
    a = np.fromfile("target.bin", complex).reshape(bins, rows, targets)
    return in_parts(partial(solve_bins, c, a, beta))


def design(rows: int, columns: int, length: int, taps: int, beta: float) -> Variants:
    plant = np.fromfile("plant.bin").reshape(columns, rows, length)

    def run(parts: int) -> Array:
        c = scipy.fft.rfft(plant, taps, workers=CORES).T
        h = scipy.fft.irfft(solve_bins(c, None, beta, parts).T, taps, workers=CORES)
        return np.roll(h, taps // 2, axis=-1)

    return in_parts(run)


def convolve(channels: int, taps: int, frames: int, _block: int) -> Variants:
    """Overlap-save, in which each input's spectrum serves every output."""
    filters = np.fromfile("filters.bin", np.float32).reshape(channels, channels, taps)
    audio = np.fromfile("audio.bin", np.float32).reshape(channels, frames)
    output = np.zeros_like(audio)

    def run(size: int) -> Array:
        spectra = scipy.fft.rfft(filters, size, workers=CORES)
        hop = size - taps
        # SciPy's transforms fill their SIMD lanes with four rows at a time.
        blocks = -(-4 // channels)

        def filter_blocks(start: int) -> None:
            windows = np.zeros((blocks, channels, size), np.float32)
            starts = range(start, min(frames, start + blocks * hop), hop)
            for window, at in zip(windows, starts):
                known = audio[:, max(0, at - taps) : at + hop]
                lead = max(0, taps - at)
                window[:, lead : lead + known.shape[1]] = known
            x = scipy.fft.rfft(windows, overwrite_x=True)
            y = spectra[0] * x[:, :1]
            for channel in range(1, channels):
                y += spectra[channel] * x[:, channel : channel + 1]
            for block, at in zip(scipy.fft.irfft(y, overwrite_x=True), starts):
                output[:, at : at + hop] = block[:, taps : taps + frames - at]

        list(POOL.map(filter_blocks, range(0, frames, blocks * hop)))
        return output

    least = 1 << (2 * taps - 1).bit_length()
    sizes = (least, 2 * least, 4 * least)
    return {f"overlap-save of {size}, all cores": partial(run, size) for size in sizes}


def sample(job: Callable[[], Array], least: float) -> float:
    """Returns the mean time of the runs that fill `least` seconds."""
    start = time.perf_counter()
    runs = 0
    while runs == 0 or time.perf_counter() - start < least:
        job()
        runs += 1
    return (time.perf_counter() - start) / runs


def main(job: str, samples: str, seconds: str, *parameters: str) -> None:
    jobs: dict[str, Callable[..., Variants]] = {
        "solve": solve,
        "design": design,
        "convolve": convolve,
    }
    variants = jobs[job](*(int(p) if p.isdigit() else float(p) for p in parameters))
    least = float(seconds)
    best = min(variants, key=lambda v: min(sample(variants[v], least) for _ in "12"))
    print(f"version NumPy {np.__version__}, SciPy {scipy.__version__}")
    print("settings", best)
    for _ in range(int(samples)):
        print("sample", sample(variants[best], least))
    variants[best]().tofile("output.bin")


main(*sys.argv[1:])
