"""The routes that only scripts/test-packages takes. Those from git use the last commit."""

import re
from pathlib import Path

from routes import BUILD, ROOT, Route


class Slow(Route):
    def head(self):
        return self.call("git", "-C", ROOT, "rev-parse", "HEAD").strip()

    def owners(self, library):
        """The packages that hold a file, on either side of the merge of /lib and /usr/lib."""
        name = Path(library).resolve().relative_to("/usr")
        found = self.call("dpkg-query", "--search", f"*/{name}")
        return {line.split(":")[0] for line in found.splitlines()}

    def check_dependencies(self, package, tree):
        depends = self.call("dpkg-deb", "--field", package, "Depends")
        named = {clause.split()[0] for clause in depends.split(",")}
        for binary in [*tree.glob("usr/bin/*"), *tree.rglob("liboptface.so")]:
            loaded = dict(re.findall(r"(\S+) => (\S+)", self.call("ldd", binary)))
            for needed in re.findall(r"NEEDED.*\[(lib.*)\]", self.call("readelf", "-d", binary)):
                self.assertTrue(self.owners(loaded[needed]) & named, f"{needed}: {depends}")
        return depends

    def test_the_debian_packages(self):
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        packages = sorted(self.folder.glob("*.deb"))
        self.call("apt-get", "install", "--simulate", *packages)
        for package in packages:
            tree = self.folder / package.name.split("_")[0]
            self.call("dpkg-deb", "--extract", package, tree)
            self.assertEqual("mpi" in self.check_dependencies(package, tree), "mpi" in tree.name)
        self.check_prefix(self.folder / "optface/usr")

    def test_a_cmake_project_that_fetches(self):
        self.check_cmake_project(f"-DURL={ROOT.as_uri()}", f"-DTAG={self.head()}")

    def test_a_wheel_from_the_source_distribution(self):
        self.check_pip_install(self.make_wheel(self.make_source_distribution()))

    def test_pip_from_a_git_url(self):
        self.check_pip_install(f"git+{ROOT.as_uri()}@{self.head()}#subdirectory=engine/python")
