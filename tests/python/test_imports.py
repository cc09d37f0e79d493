"""What the package's files import."""

import ast
import graphlib
import subprocess
import sys
import unittest
from pathlib import Path

import optface


class Imports(unittest.TestCase):
    def test_there_is_no_cycle_even_for_types(self):
        uses = {file.stem: {name for node in ast.walk(ast.parse(file.read_text()))
                            if isinstance(node, ast.ImportFrom) and node.level
                            for name in ([node.module] if node.module else
                                         [alias.name for alias in node.names])}
                for file in Path(optface.__file__).parent.glob("*.py")}
        self.assertEqual(list(graphlib.TopologicalSorter(uses).static_order())[-1], "__init__")

    def test_no_other_package_is_needed(self):
        script = ("import sys, optface; optface.linprog([1]); print(*{'numpy', 'pandas', 'pulp', "
                  "'cobra', 'pyomo', 'highspy', 'linopy'}.intersection(sys.modules))")
        self.assertEqual(subprocess.check_output([sys.executable, "-c", script]).strip(), b"")
