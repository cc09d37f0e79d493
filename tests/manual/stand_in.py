#!/usr/bin/env python3
"""Stands in, under its name, for a command that a test must not really run.

Each checks what it can of its arguments, and runs the real thing where that is harmless.
"""

import json
import os
import sys
from pathlib import Path


def run(arguments: list[str]) -> None:
    os.execvp(arguments[0], arguments)


def run_really(name: str, arguments: list[str]) -> None:
    os.environ["PATH"] = os.environ["REAL_PATH"]
    run([name, *arguments])


def after_options(arguments: list[str]) -> list[str]:
    """Slurm's options must be written --name=value."""
    return next(arguments[i:] for i, word in enumerate(arguments) if not word.startswith("-"))


def build_tool(name: str, arguments: list[str]) -> None:
    """The checkout is built and under test already. Any other project is really built."""
    building = "--build" in arguments
    if "--preset" in arguments:
        kind = "test" if name == "ctest" else "build" if building else "configure"
        preset = arguments[arguments.index("--preset") + 1]
        known = json.loads(Path("CMakePresets.json").read_text())[kind + "Presets"]
        if preset not in [entry["name"] for entry in known if not entry.get("hidden")]:
            sys.exit(f"{name}: no {kind} preset is named {preset}")
    elif not (building and arguments[arguments.index("--build") + 1].endswith("build/release")):
        run_really(name, arguments)


def apt(arguments: list[str]) -> None:
    """Installs nothing. A package must be in one of the project's lists, or a file."""
    command, *packages = [word for word in arguments if not word.startswith("-")]
    listed = {word for path in Path().glob("*/*packages.txt") for word in path.read_text().split()}
    unknown = [name for name in packages if name not in listed and not Path(name).is_file()]
    if command not in ("update", "install") or unknown:
        sys.exit(f"apt: cannot {command} {' '.join(unknown)}")


def sbatch(arguments: list[str]) -> None:
    os.environ.update(SLURM_JOB_ID="1", SLURM_NTASKS="2", SLURM_CPUS_PER_TASK="1")
    run(["bash", "-e", *after_options(arguments)])


def main(name: str, arguments: list[str]) -> None:
    if name in ("cmake", "ctest"):
        build_tool(name, arguments)
    elif name in ("apt", "apt-get"):
        apt(arguments)
    elif name == "sbatch":
        sbatch(arguments)
    elif name == "srun":
        run(["mpirun", "-n", os.environ.get("SLURM_NTASKS", "2"), *after_options(arguments)])
    elif arguments[0] in ("apt", "apt-get", "env"):
        run(arguments)
    else:
        sys.exit(f"sudo: a sample may not run {arguments[0]} as root; name the test that does")


if __name__ == "__main__":
    main(Path(sys.argv[0]).name, sys.argv[1:])
