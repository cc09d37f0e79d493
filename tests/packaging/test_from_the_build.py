"""The routes that need no second compilation of the engine."""

import re
import shlex

from routes import ANSWER, BUILD, ROOT, Route


class FromTheBuild(Route):
    def test_a_prefix_even_after_it_is_moved(self):
        self.call("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        prefix = (self.folder / "first").rename(self.folder / "prefix")
        self.check_prefix(prefix)

        (description,) = prefix.rglob("optface.pc")
        flags = self.call("pkg-config", "--cflags", "--libs", "optface",
                          PKG_CONFIG_PATH=str(description.parent.relative_to(self.folder)))
        self.call("c++", "-std=c++17", "user/user.cpp", *shlex.split(flags))
        library = description.parents[1]
        self.assertEqual(self.call("./a.out", self.model, LD_LIBRARY_PATH=str(library)), ANSWER)
        symbols = self.call("nm", "-DC", "--defined-only", library / "liboptface.so").splitlines()
        self.assertEqual([s for s in symbols if not re.search(r" (\w|for) optface::v1::", s)], [])

        page = (prefix / "share/man/man1/optface.1").read_text().replace("\\-", "-")
        for command in ("solve", "enumerate", "verify"):
            text = self.call(prefix / "bin/optface", command, "--help")
            section = page.split(f".SH {command.upper()}")[1].split(".SH")[0]
            self.assertEqual(re.findall(r"^\.TP\n\.B (-\S+)", section, re.M),
                             re.findall(r"^  (-\S+)", text, re.M))

    def test_installing_keeps_the_way_to_a_flint_of_ones_own(self):
        flint = self.folder / "own/libflint.so"
        flint.parent.mkdir()
        flint.symlink_to(re.search(r"FLINT_LIBRARY:\w+=(.*)",
                                   (BUILD / "CMakeCache.txt").read_text())[1])
        self.call("cmake", "-S", ROOT, "-B", "build", f"-DFLINT_LIBRARY={flint}", *(
            f"-DOPTFACE_{part}=OFF" for part in ("TESTS", "BENCHMARKS", "MPI", "PYTHON_PACKAGE")))
        rules = (self.folder / "build/cmake_install.cmake").read_text()
        for name in ("bin/optface", "liboptface.so"):
            self.assertIn(str(flint.parent), re.search(f'(?s){name}.*?NEW_RPATH "(.*?)"', rules)[1])

    def test_a_wheel(self):
        wheel = self.make_wheel(self.make_source_distribution(), OPTFACE_BUILD=str(BUILD))
        self.check_pip_install(wheel)
