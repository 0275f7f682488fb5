"""What Linux says of a process and of the machine under it."""

import os
from pathlib import Path


def peak_megabytes(process):
    status = Path(f"/proc/{process.popen.pid}/status").read_text()
    return int(next(line for line in status.splitlines() if line.startswith("VmHWM")).split()[1]) / 1024


def cpu_seconds(process):
    fields = Path(f"/proc/{process.popen.pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


class Steal:
    """The share of a virtual machine's time, from now on, that its host gives to others."""

    def __init__(self):
        self._start = self._ticks()

    def __str__(self):
        ticks = [now - then for now, then in zip(self._ticks(), self._start, strict=True)]
        return f"the host took {ticks[7] / sum(ticks):.1%} of the machine's time"

    @staticmethod
    def _ticks():
        return [int(count) for count in Path("/proc/stat").read_text().split()[1:9]]
