"""A scratch copy of a built checkout, in which the samples of one page run in turn."""

import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import unittest
from pathlib import Path

from pages import Fence, PageError, shows, steps_of

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("OPTFACE_BIN", ROOT / "build/release/bin")).resolve().parent
STAND_INS = ("apt", "apt-get", "sudo", "cmake", "ctest", "sbatch", "srun")
SECONDS = 300


class Checkout:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.top = folder / "optface"
        shutil.copytree(ROOT, self.top, symlinks=True, ignore=lambda parent, names: [
            name for name in names if Path(parent) == ROOT and name in ("build", ".git")])
        (self.top / "build").mkdir()
        (self.top / "build/release").symlink_to(BUILD)
        for name in ("bin", "home"):
            (folder / name).mkdir()
        (folder / "bin/python3").symlink_to(sys.executable)
        for name in STAND_INS:
            (folder / "bin" / name).symlink_to(Path(__file__).resolve().with_name("stand_in.py"))
        self.environment = {
            **{name: value for name, value in os.environ.items() if name != "OPTFACE_DATA"},
            "PATH": f"{folder / 'bin'}:{BUILD / 'bin'}:{os.environ['PATH']}",
            "REAL_PATH": os.environ["PATH"],
            "HOME": str(folder / "home"),
            "PYTHONPATH": str(BUILD / "python"),
            "PYTHONDONTWRITEBYTECODE": "1",
            "PIP_NO_INDEX": "1",
            "OMPI_ALLOW_RUN_AS_ROOT": "1",
            "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
            "OMPI_MCA_rmaps_base_oversubscribe": "1",
            "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",  # Open MPI 5
        }

    def follow(self, page: str) -> int:
        """Returns how many samples ran. Raises PageError at the first that is wrong."""
        count = 0
        for step in steps_of(page):
            if name := step.argument("file"):
                self.save(step, name, page)
            elif test := step.argument("run by"):
                self.confirm_run_by(step, test)
            else:
                self.run(step)
                count += 1
        return count

    def save(self, step: Fence, name: str, page: str) -> None:
        users = [later for later in steps_of(page) if later.line > step.line]
        if not any(Path(name).parts[0] in later.text for later in users):
            raise PageError(f"{step.line}: no later sample uses {name}")
        (self.top / name).parent.mkdir(parents=True, exist_ok=True)
        (self.top / name).write_text(step.text, encoding="utf-8")

    def confirm_run_by(self, step: Fence, test: str) -> None:
        """The test must exist, and at least name each program that the sample calls."""
        if not test.startswith(("tests/", "scripts/")) or not (self.top / test).is_file():
            raise PageError(f"{step.line}: there is no test {test}")
        if step.tag != "sh":
            return
        self.call(step, ["bash", "-n", "-c", step.text])
        source = (self.top / test).read_text(encoding="utf-8")
        for line in step.text.replace("\\\n", " ").splitlines():
            words = [word for word in shlex.split(line, comments=True)
                     if word != "sudo" and "=" not in word]
            if words and words[0] != test and Path(words[0]).name not in source:
                raise PageError(f"{step.line}: {test} does not mention {words[0]}")

    def run(self, step: Fence) -> None:
        for path in re.findall(r"/usr/share/[\w./-]+", step.text):
            if not Path(path).exists():
                raise unittest.SkipTest(f"from line {step.line} on: this system has no {path}")
        status = int(step.argument("exit") or 0)
        if step.tag == "sh":
            output = self.call(step, ["bash", "-e", "-o", "pipefail", "-c", step.text], status)
        elif step.tag == "python":
            output = self.call(step, [sys.executable, "-c", step.text], status)
        else:
            output = self.call(step, [self.compile(step)], status)
        for shown in step.outputs:
            if not shows(shown, output):
                raise PageError(f"{shown.line}: the real output is\n{output}")

    def compile(self, step: Fence) -> str:
        source, program = self.folder / "sample.cpp", str(self.folder / "sample")
        source.write_text(step.text, encoding="utf-8")
        self.call(step, [os.environ.get("CXX", "c++"), "-std=c++20", "-Wall", "-Werror", "-pthread",
                         "-Iengine/include", str(source), "-o", program, f"-L{BUILD / 'lib'}",
                         f"-Wl,-rpath,{BUILD / 'lib'}", "-loptface", "-lgmpxx", "-lgmp"])
        return program

    def call(self, step: Fence, command: list[str], status: int = 0) -> str:
        with subprocess.Popen(command, cwd=self.top, env=self.environment, encoding="utf-8",
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE, start_new_session=True) as process:
            try:
                output, errors = process.communicate(timeout=SECONDS)
            except subprocess.TimeoutExpired:
                os.killpg(process.pid, signal.SIGKILL)
                raise PageError(f"{step.line}: still running after {SECONDS} s") from None
        if process.returncode != status:
            raise PageError(f"{step.line}: exit status {process.returncode}\n{output}{errors}")
        return output + errors if status != 0 else output
