"""A Jupyter kernel in this very Python, which no kernel registered on the machine can replace."""

import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import KernelManager

# Imports make many objects and no garbage, so they go faster with the collector off.
_LAUNCH = """
import gc
gc.disable()
from ipykernel.kernelapp import IPKernelApp
app = IPKernelApp.instance()
app.initialize()
from relcore.book import Chapter
gc.freeze()
gc.enable()
app.start()
"""


class Kernel(KernelManager):
    def __init__(self) -> None:
        super().__init__(client_class="jupyter_client.asynchronous.AsyncKernelClient")
        self._guard, self._killed = threading.Lock(), False

    @property
    def kernel_spec(self) -> KernelSpec:
        argv = [sys.executable, "-c", _LAUNCH, "-f", "{connection_file}"]
        return KernelSpec(argv=[*argv, "--HistoryManager.enabled=False"], language="python")

    @contextmanager
    def running(self, folder: Path, environment: dict[str, str]) -> Iterator[None]:
        """Start in `folder`, without waiting for an answer. What it prints goes to log.txt."""
        with self._guard, (folder / "log.txt").open("wb") as log:
            if self._killed:
                raise InterruptedError
            streams = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log}
            self.start_kernel(cwd=str(folder), env=os.environ | environment, **streams)
        try:
            yield
        finally:
            with self._guard:
                if self.has_kernel:
                    self.shutdown_kernel(now=True)

    def kill(self) -> None:
        """End the kernel from another thread, or keep it from starting."""
        with self._guard, suppress(OSError):
            self._killed = True
            if self.has_kernel:
                self.signal_kernel(getattr(signal, "SIGKILL", signal.SIGTERM))
