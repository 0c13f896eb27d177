"""The workloads in NumPy and SciPy."""

import os
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Callable

# Threads over bins beat threads within a small matrix. The BLAS reads this as it loads.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np  # noqa: E402
import scipy  # noqa: E402
import scipy.fft  # noqa: E402
from driver import CORES, Array, Variants, fft_size, serve  # noqa: E402

POOL = ThreadPoolExecutor(CORES)


def solve_bins(c: Array, a: Array | None, beta: Array, parts: int) -> Array:
    """Returns (C^H C + beta I)^-1 C^H A for each bin; without A, for the identity."""
    bins, rows, columns = c.shape
    h = np.empty((bins, columns, rows if a is None else a.shape[2]), c.dtype)

    def solve_part(part: int) -> None:
        own = slice(bins * part // parts, bins * (part + 1) // parts)
        plant = np.ascontiguousarray(c[own])
        adjoint = plant.conj().swapaxes(1, 2)
        gram = adjoint @ plant
        np.einsum("kii->ki", gram)[...] += beta[own, None]
        h[own] = np.linalg.solve(gram, adjoint if a is None else adjoint @ a[own])

    list(POOL.map(solve_part, range(parts)))
    return h


def in_parts(job: Callable[[int], Array]) -> Variants:
    counts = (CORES, 8 * CORES, 64 * CORES)
    return {f"{parts} parts on all cores": partial(job, parts) for parts in counts}


def solve(plant: Array, beta: Array, target: Array) -> Variants:
    return in_parts(partial(solve_bins, plant, target, beta))


def singular_values(matrices: Array) -> Variants:
    def run(parts: int) -> Array:
        of_part = partial(np.linalg.svd, compute_uv=False)
        return np.concatenate(list(POOL.map(of_part, np.array_split(matrices, parts))))

    return in_parts(run)


def design(plant: Array, beta: Array, size: int) -> Variants:
    def run(parts: int) -> Array:
        c = scipy.fft.rfft(plant, size, workers=CORES).transpose(2, 0, 1)
        h = solve_bins(c, None, beta, parts).transpose(1, 2, 0)
        return scipy.fft.irfft(h, size, workers=CORES)

    return in_parts(run)


def convolve(filters: Array, audio: Array) -> Variants:
    """Overlap-save, in which each input's spectrum serves every output."""
    rows, columns, taps = filters.shape
    frames = audio.shape[1]
    output = np.zeros((rows, frames), np.float32)

    def run(size: int) -> Array:
        spectra = scipy.fft.rfft(filters, size, workers=CORES)
        hop = size - taps
        # SciPy's transforms fill their SIMD lanes with four rows at a time.
        blocks = -(-4 // columns)

        def filter_blocks(start: int) -> None:
            windows = np.zeros((blocks, columns, size), np.float32)
            starts = range(start, min(frames, start + blocks * hop), hop)
            for window, at in zip(windows, starts):
                known = audio[:, max(0, at - taps) : at + hop]
                lead = max(0, taps - at)
                window[:, lead : lead + known.shape[1]] = known
            x = scipy.fft.rfft(windows, overwrite_x=True)
            y = spectra[:, 0] * x[:, :1]
            for channel in range(1, columns):
                y += spectra[:, channel] * x[:, channel : channel + 1]
            for block, at in zip(scipy.fft.irfft(y, overwrite_x=True), starts):
                output[:, at : at + hop] = block[:, taps : taps + frames - at]

        list(POOL.map(filter_blocks, range(0, frames, blocks * hop)))
        return output

    least = 2 * fft_size(taps)
    sizes = (least, 2 * least, 4 * least)
    return {f"overlap-save of {size}, all cores": partial(run, size) for size in sizes}


OPERATIONS: dict[str, Callable[..., Variants]] = {
    "solve": solve,
    "singular_values": singular_values,
    "design": design,
    "convolve": convolve,
}
serve(f"NumPy {np.__version__}, SciPy {scipy.__version__}", OPERATIONS, np.asarray)
