"""The build refuses an include against the order of the layers."""

import shutil
import subprocess

from routes import ROOT, Route


class Layers(Route):
    def test_an_include_of_a_later_layer_fails_the_build(self):
        source = self.folder / "source"
        shutil.copytree(ROOT / "engine", source / "engine")
        shutil.copy(ROOT / "CMakeLists.txt", source)
        self.call("cmake", "-S", source, "-B", "build", *(
            f"-DOPTFACE_{part}=OFF"
            for part in ("TESTS", "BENCHMARKS", "PROGRAMS", "PYTHON_PACKAGE", "INSTALL")))
        self.call("cmake", "--build", "build", "--target", "optface_tableau_includes")

        with open(source / "engine/optface/tableau/tableau.cpp", "a") as file:
            file.write('#include "optface/lp/simplex.hpp"\n')
        result = subprocess.run(["cmake", "--build", "build", "--target", "optface_tableau"],
                                cwd=self.folder, capture_output=True, text=True)
        self.assertNotEqual(result.returncode, 0)
        self.assertIn("this layer may use only", " ".join((result.stdout + result.stderr).split()))
