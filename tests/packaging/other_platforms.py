"""Has clang and libc++ check every file of the build, as other platforms would see it.

No code is generated or linked, and the C library's headers are still glibc's.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from routes import BUILD

CLANG = "clang++-22"
LIBCXX = Path("/usr/lib/llvm-22/include/c++/v1")
ARM_HEADERS = Path("/usr/aarch64-linux-gnu/include")
ONLY_WITH_GCC = "ppl_convert"


def complaints(entry: dict[str, str], flags: list[str]) -> str:
    _, *words = shlex.split(entry["command"])
    done = subprocess.run([CLANG, "-nostdinc++", "-isystem", LIBCXX, *flags, *words,
                           "-fsyntax-only", "-Werror", "-Qunused-arguments"],
                          cwd=entry["directory"], capture_output=True, text=True)
    return f"{entry['file']}\n{done.stderr}" if done.returncode != 0 else ""


@unittest.skipUnless(shutil.which(CLANG) and LIBCXX.is_dir(), "needs clang-22 and libc++-22-dev")
class WithLibcxx(unittest.TestCase):
    def check(self, *flags: str, without: str = ONLY_WITH_GCC) -> None:
        entries = [entry for entry in json.loads((BUILD / "compile_commands.json").read_text())
                   if not re.search(without, entry["file"])]
        self.assertTrue(entries)
        jobs = int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or os.cpu_count() or 1)
        with ThreadPoolExecutor(jobs) as pool:
            if found := "".join(pool.map(lambda entry: complaints(entry, [*flags]), entries)):
                self.fail(found)

    def test_where_int64_is_long_long(self) -> None:
        self.check("-include", str(Path(__file__).resolve().with_name("long_long.h")))

    @unittest.skipUnless(ARM_HEADERS.is_dir(), "needs libc6-dev-arm64-cross")
    def test_on_arm(self) -> None:
        # gmp.h is kept with the host's own headers, and is the same for any 64-bit processor.
        # Python's pyconfig.h is not.
        self.check("--target=aarch64-linux-gnu", "-isystem", str(ARM_HEADERS),
                   "-idirafter", "/usr/include/x86_64-linux-gnu",
                   without=f"{ONLY_WITH_GCC}|optface_python")
