"""How much memory the machine has, or the container or job in which this process runs."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import suppress
from functools import cache


def _group_limits(root: str = "/") -> Iterator[int]:
    """The memory limits, in bytes, of this process's Linux control groups and of their parents."""
    groups = {("", "memory.max", "/"), ("memory", "memory.limit_in_bytes", "/")}
    with suppress(OSError, ValueError), open(f"{root}proc/self/cgroup", encoding="utf-8") as file:
        for line in file:
            _, controllers, path = line.rstrip("\n").split(":", 2)
            if not controllers:
                groups.add(("", "memory.max", path))
            elif "memory" in controllers.split(","):
                groups.add(("memory", "memory.limit_in_bytes", path))
    for mount, name, path in groups:
        steps = path.split("/")
        for depth in range(1, len(steps) + 1):
            place = os.path.join(root, "sys/fs/cgroup", mount, *steps[:depth], name)
            with suppress(OSError, ValueError), open(place, encoding="ascii") as file:
                yield int(file.read())


def _on_windows() -> int:
    """The total physical memory, or 0 if the call fails."""
    import ctypes

    class Status(ctypes.Structure):
        """The structure MEMORYSTATUSEX of the Windows API."""

        _fields_ = (
            ("dwLength", ctypes.c_uint32),
            ("dwMemoryLoad", ctypes.c_uint32),
            ("ullTotalPhys", ctypes.c_uint64),
            ("others", ctypes.c_uint64 * 6),
        )

    status = Status(dwLength=ctypes.sizeof(Status))
    system = getattr(ctypes, "windll").kernel32  # noqa: B009  (Only Windows has it.)
    return int(status.ullTotalPhys) if system.GlobalMemoryStatusEx(ctypes.byref(status)) else 0


@cache
def total_memory() -> int | None:
    """The bytes of the machine, or of its container or job if fewer; None if they are unknown."""
    sizes = list(_group_limits())
    with suppress(AttributeError, ImportError, OSError, ValueError):
        if hasattr(os, "sysconf"):
            sizes.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
        else:
            sizes.append(_on_windows())
    return min((size for size in sizes if size > 0), default=None)
