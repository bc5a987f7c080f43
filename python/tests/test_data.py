"""Data files as SciPy, pandas and Python's own compressors write them."""

import bz2
import gzip
import lzma
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
import pepcert
import pytest
import scipy.sparse

A = np.array([[1, 0, 2, 0], [0, 3, 0, 0], [4, 0, 0, 5], [0, 0, 6, 0], [7, 8, 0, 0], [0, 0, 0, 9]])
B = np.array([0.5, -1.5, 2.0, 0.25, -3.0, 1.0])


def assert_same_run(**files: Path) -> None:
    assert pepcert.run("gd", 3, **files).x == pytest.approx(pepcert.run("gd", 3, A=A, b=B).x)


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "bsr", "dia"])
@pytest.mark.parametrize("dtype", [np.uint8, np.int64, np.float32])
def test_a_sparse_matrix_with_a_series_as_its_target(tmp_path: Path, layout: str, dtype: type) -> None:
    scipy.sparse.save_npz(tmp_path / "A.npz", scipy.sparse.csr_array(A.astype(dtype)).asformat(layout))
    pd.Series(B).to_csv(tmp_path / "b.csv", index=False)
    assert_same_run(data=tmp_path / "A.npz", b=tmp_path / "b.csv")
    with pytest.raises(pepcert.Error, match="b=FILE"):
        pepcert.run("gd", 3, data=tmp_path / "A.npz")


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress])
def test_a_compressed_table(tmp_path: Path, compress: Callable[[bytes], bytes]) -> None:
    text = pd.DataFrame(np.column_stack([A, B])).to_csv().encode()
    (tmp_path / "table").write_bytes(compress(text[:30]) + compress(text[30:]))
    assert_same_run(data=tmp_path / "table")


def test_a_target_file_needs_a_data_file() -> None:
    with pytest.raises(pepcert.Error, match="b may name a file only if data does"):
        pepcert.run("gd", 3, A=A, b="b.csv")
