"""Installs packages from conda-forge, without their dependencies.

Usage: install.py PREFIX CACHE SPEC...
"""

import asyncio
import os
import sys
from pathlib import Path

import rattler


async def install(prefix: Path, cache: Path, specs: list[str]) -> None:
    gateway = rattler.Gateway(cache_dir=cache / "index")
    records = await rattler.solve(
        ["conda-forge"],
        specs,
        gateway=gateway,
        platforms=["linux-64", "noarch"],
        virtual_packages=rattler.VirtualPackage.detect(),
    )
    wanted = [rattler.MatchSpec(spec) for spec in specs]
    chosen = [
        record for record in records if any(spec.matches(record) for spec in wanted)
    ]
    await rattler.install(chosen, prefix, cache_dir=cache, show_progress=False)


def main() -> None:
    prefix, cache, *specs = sys.argv[1:]
    status = 0
    try:
        asyncio.run(install(Path(prefix).resolve(), Path(cache).resolve(), specs))
    except Exception as error:  # noqa: BLE001 (rattler's errors have no common base)
        print(f"{type(error).__name__}: {error}", file=sys.stderr, flush=True)
        status = 1
    # rattler's threads can abort Python while it shuts down.
    os._exit(status)


if __name__ == "__main__":
    main()
