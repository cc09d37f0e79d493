"""The flux model that comes with COBRApy, wherever that was installed from."""

from importlib.resources import files

E_COLI = str(files("cobra") / "data/textbook.xml.gz")  # the core metabolism of E. coli
