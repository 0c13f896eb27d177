"""The workloads in PyTorch, on its best device.

Each job starts and ends where fastdecon's does: on the device, or on the host.
"""

from functools import partial
from typing import Callable

import torch
from driver import PRECISION, Array, Variants, fft_size, serve


def best_device() -> tuple[str, str, Callable[[], None]]:
    """Returns the device, its name, and how to wait for it."""
    if torch.cuda.is_available():
        return "cuda", torch.cuda.get_device_name(), torch.cuda.synchronize
    if hasattr(torch, "xpu") and torch.xpu.is_available():
        return "xpu", torch.xpu.get_device_name(), torch.xpu.synchronize
    # Apple's GPUs have no double precision.
    if hasattr(torch, "mps") and torch.backends.mps.is_available():
        if PRECISION == "single":
            return "mps", "Apple's GPU", torch.mps.synchronize
    return "cpu", "the processor", lambda: None


DEVICE, DEVICE_NAME, wait = best_device()

# Only copies of pinned memory run at the speed of the bus, and beside the kernels.
PINS = DEVICE == "cuda"

# Two queues let one chunk of audio cross the bus while another is filtered.
QUEUES = [torch.cuda.Stream(), torch.cuda.Stream()] if PINS else [None]


def on_host(array: Array) -> Array:
    tensor = torch.as_tensor(array)
    return tensor.pin_memory() if PINS else tensor


def upload(tensor: Array) -> Array:
    return torch.as_tensor(tensor).to(DEVICE, non_blocking=PINS)


def download(tensor: Array, into: Array) -> Array:
    return tensor if DEVICE == "cpu" else into.copy_(tensor, non_blocking=PINS)


def on_device(ways: Variants) -> Variants:
    def finished(way: Callable[[], Array]) -> Array:
        result = way()
        wait()
        return result

    return {f"{n}, on {DEVICE_NAME}": partial(finished, way) for n, way in ways.items()}


def by_triangles(gram: Array, right: Array) -> Array:
    lower = torch.linalg.cholesky_ex(gram).L
    half = torch.linalg.solve_triangular(lower, right, upper=False)
    return torch.linalg.solve_triangular(lower.mH, half, upper=True)


SOLVERS: dict[str, Callable[[Array, Array], Array]] = {
    "Cholesky": lambda g, b: torch.cholesky_solve(b, torch.linalg.cholesky_ex(g).L),
    "Cholesky, two triangular solves": by_triangles,
    "LU": torch.linalg.solve,
}


def solve_bins(solver: str, c: Array, a: Array | None, beta: Array) -> Array:
    """Returns (C^H C + beta I)^-1 C^H A for each bin; without A, for the identity."""
    adjoint = c.mH.resolve_conj()
    gram = adjoint @ c
    gram.diagonal(dim1=1, dim2=2).add_(beta)
    return SOLVERS[solver](gram, adjoint if a is None else adjoint @ a)


def solve(plant: Array, beta: Array, target: Array) -> Variants:
    arrays = upload(plant), upload(target), upload(beta[:, None].astype(plant.dtype))
    return on_device({name: partial(solve_bins, name, *arrays) for name in SOLVERS})


def singular_values(matrices: Array) -> Variants:
    c = upload(matrices)
    return on_device({"svdvals": lambda: torch.linalg.svdvals(c).cpu()})


def forward(signals: Array, size: int) -> Variants:
    return on_device({"rfft": partial(torch.fft.rfft, upload(signals), size)})


def design(plant: Array, beta: Array, size: int) -> Variants:
    responses = on_host(plant)
    loading = upload(beta[:, None].astype(plant.dtype))
    rows, columns, _ = plant.shape
    output = on_host(torch.empty(columns, rows, size, dtype=responses.dtype))

    def run(solver: str) -> Array:
        c = torch.fft.rfft(upload(responses), size).permute(2, 0, 1).contiguous()
        h = solve_bins(solver, c, None, loading).permute(1, 2, 0)
        return download(torch.fft.irfft(h, size), output)

    return on_device({name: partial(run, name) for name in SOLVERS})


def copy_rows(source: Array, into: Array) -> None:
    """A slice of several rows would go through memory that is not pinned."""
    for row, place in zip(source, into):
        place.copy_(row, non_blocking=PINS)


def convolve(filters: Array, audio: Array) -> Variants:
    """Overlap-save on many blocks at once, with a matrix product in each bin."""
    rows, columns, taps = filters.shape
    frames = audio.shape[1]
    filters, audio = on_host(filters), on_host(audio)
    output = on_host(torch.zeros(rows, frames, dtype=audio.dtype))
    samples_at_once = 1 << (22 if DEVICE == "cpu" else 25)
    # A matrix product pays only where the matrices are not tiny.
    by_matmul = min(rows, columns) >= 16

    def filter_chunk(h: Array, size: int, start: int, count: int) -> None:
        hop = size - taps
        known = audio[:, max(0, start - taps) : start + count]
        lead = max(0, taps - start)
        length = taps + count + -count % hop
        padded = torch.zeros(columns, length, dtype=audio.dtype, device=DEVICE)
        copy_rows(known, padded[:, lead : taps + count])
        x = torch.fft.rfft(padded.unfold(1, size, hop))
        if by_matmul:
            y = (h @ x.permute(2, 0, 1).contiguous()).permute(1, 2, 0)
        else:
            y = h[:, 0, None] * x[0]
            for column in range(1, columns):
                y.addcmul_(h[:, column, None], x[column])
        blocks = torch.fft.irfft(y, size)[..., taps:]
        copy_rows(blocks.reshape(rows, -1)[:, :count], output[:, start : start + count])

    def run(size: int) -> Array:
        h = torch.fft.rfft(upload(filters), size)
        h = h.permute(2, 0, 1).contiguous() if by_matmul else h
        wait()
        step = (size - taps) * max(1, samples_at_once // size // max(rows, columns))
        for chunk, start in enumerate(range(0, frames, step)):
            with torch.cuda.stream(QUEUES[chunk % len(QUEUES)]):
                filter_chunk(h, size, start, min(step, frames - start))
        return output

    sizes = (2 * fft_size(taps), 4 * fft_size(taps))
    return on_device({f"overlap-save of {n}": partial(run, n) for n in sizes})


class Level:
    """Overlap-save with some filters cut into partitions of one length."""

    def __init__(self, filters: Array, length: int) -> None:
        rows, self.columns, taps = filters.shape
        padded = torch.nn.functional.pad(filters, (0, -taps % length))
        h = torch.fft.rfft(padded.reshape(rows, self.columns, -1, length), 2 * length)
        # [bin][output][partition, input], the oldest partition first.
        self.h = (
            h.flip(2).permute(3, 0, 2, 1).reshape(length + 1, rows, -1).contiguous()
        )
        self.past = torch.zeros_like(self.h[:, 0, :, None])
        self.length = length

    def filter(self, window: Array) -> Array:
        """Takes the last two blocks of the inputs, and returns one of the outputs."""
        newest = torch.fft.rfft(window).T[:, :, None]
        self.past = torch.cat((self.past[:, self.columns :], newest), 1)
        return torch.fft.irfft((self.h @ self.past)[:, :, 0].T)[:, self.length :]


def stream(filters: Array, audio: Array, block: int) -> Variants:
    """Partitions that grow by a factor. Each block goes up, and is back before the next."""
    rows, columns, taps = filters.shape
    frames = audio.shape[1]
    responses = upload(filters)
    blocks = on_host(audio.reshape(columns, -1, block).swapaxes(0, 1).copy())
    output = on_host(torch.zeros(len(blocks), rows, block, dtype=blocks.dtype))

    def run(levels: list[Level]) -> Array:
        lead = 2 * levels[-1].length
        heard = responses.new_zeros(columns, lead + frames)
        sums = responses.new_zeros(rows, frames + lead)
        for level in levels:
            level.past.zero_()
        for index, end in enumerate(range(block, frames + 1, block)):
            heard[:, lead + end - block : lead + end] = upload(blocks[index])
            for level in (level for level in levels if end % level.length == 0):
                # All levels but the first start one partition into the filters.
                start = end - block if level is levels[0] else end
                window = heard[:, lead + end - 2 * level.length : lead + end]
                sums[:, start : start + level.length] += level.filter(window)
            output[index].copy_(sums[:, end - block : end], non_blocking=PINS)
            wait()
        return output.swapaxes(0, 1).reshape(rows, frames)

    def levels(growth: int) -> list[Level]:
        made = [Level(responses[..., : growth * block], block)]
        while (length := growth * made[-1].length) < taps:
            made.append(Level(responses[..., length : growth * length], length))
        return made

    return on_device(
        {f"partitions that grow {n}-fold": partial(run, levels(n)) for n in (8, 32)}
    )


OPERATIONS: dict[str, Callable[..., Variants]] = {
    "solve": solve,
    "singular_values": singular_values,
    "forward": forward,
    "design": design,
    "convolve": convolve,
    "stream": stream,
}
serve(f"PyTorch {torch.__version__}", OPERATIONS, lambda result: result.cpu().numpy())
