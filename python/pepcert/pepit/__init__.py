"""The PEPit back end: `problem.solve(wrapper="pepcert")`, and then `pepcert.pepit.result(problem)`."""

from ._hook import result

__all__ = ["result"]
