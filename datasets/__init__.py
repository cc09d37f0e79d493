"""Generators of polyhedra with known counts, and the record of the public data."""
