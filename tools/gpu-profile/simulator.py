"""The GPU behind driver.cpp: it runs each launch's PTX, and counts by kernel."""

import os
import select
import subprocess
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import Path

import numpy as np

import ptx

MEMORY, MULTIPROCESSORS = 16 << 30, 82


class Gpu:
    def __init__(self, folder: Path, precision: str, whole: bool) -> None:
        self.folder, self.whole = folder, whole
        with open(folder / "memory", "wb") as file:
            file.truncate(MEMORY)
        self.memory = np.memmap(folder / "memory", "u1", "r+")
        noise = np.random.default_rng(0).uniform(-1, 1, 100_003)
        self.noise = noise.astype("f4" if precision == "single" else "f8").view("u1")
        self.kernels: dict[tuple[str, str], ptx.Kernel] = {}
        self.counted: dict[object, Counter[str]] = {}
        self.by_kernel: dict[str, Counter[str]] = defaultdict(Counter)

    def serve(self, start: Callable[[], subprocess.Popen[bytes]]) -> int:
        """Starts a command, answers its driver until it ends, and returns its status."""
        pipes = [self.folder / "requests", self.folder / "replies"]
        for pipe in pipes:
            os.mkfifo(pipe)
        requests, replies = (
            open(os.open(pipe, os.O_RDWR), mode, 0)
            for pipe, mode in zip(pipes, ("rb", "wb"))
        )
        process = start()
        try:
            while process.poll() is None:
                if select.select([requests], [], [], 0.1)[0]:
                    self.handle(*requests.readline().decode().split())
                    replies.write(b".")
        finally:
            process.kill()
        return process.returncode

    def handle(self, verb: str, *fields: str) -> None:
        if verb == "launch":
            blocks, threads, shared = map(int, fields[2:5])
            self.launch(
                fields[0], fields[1], blocks, threads, shared, bytes.fromhex(fields[5])
            )
        else:
            start, size = map(int, fields)
            self.memory[start : start + size] = np.resize(self.noise, size)

    def launch(
        self, module: str, name: str, blocks: int, threads: int, shared: int, raw: bytes
    ) -> None:
        if (module, name) not in self.kernels:
            self.kernels[module, name] = ptx.Kernel(
                (self.folder / f"{module}.ptx").read_text(), name
            )
        kernel = self.kernels[module, name]
        arguments = kernel.arguments(raw)
        sizes = [
            arguments[parameter]
            for kind, parameter in kernel.parameters
            if kind[1:] != "64"
        ]
        key = (module, name, blocks, threads, *sizes)
        if self.whole or key not in self.counted:
            memory = (
                self.memory
                if self.whole
                else np.memmap(self.folder / "memory", "u1", "c")
            )
            chosen = range(blocks) if self.whole else [blocks // 3]
            counts: Counter[str] = Counter()
            for index in chosen:
                counts += ptx.Block(
                    kernel,
                    index,
                    blocks,
                    threads,
                    shared,
                    arguments,
                    np.asarray(memory),
                ).run()
            counts = Counter(
                {what: n * blocks // len(chosen) for what, n in counts.items()}
            )
            # A multiprocessor issues for four warps at a time, if it has four.
            resident = -(-blocks // MULTIPROCESSORS)
            lanes = min(4, resident * -(-threads // ptx.WARP))
            counts["busiest multiprocessor"] = (
                counts["instructions"] // blocks * resident // lanes
            )
            counts["launches"] = 1
            if blocks < MULTIPROCESSORS:
                counts["narrow launches"] = 1
                counts["narrow traffic"] = counts["traffic"]
            self.counted[key] = counts
        self.by_kernel[name] += self.counted[key]
