//! Dense `f64` matrices. Routines use threads only on large inputs, and panic if shapes do not match.
//!
//! ```
//! use pepcert_lapack::dense::{Matrix, cholesky, matmul};
//!
//! let a = Matrix::from_fn(2, 2, |i, j| if i == j { 4.0 } else { 2.0 });
//! let l = cholesky(&a).unwrap();
//! assert!((matmul(l.view(), l.t())[(1, 1)] - 4.0).abs() < 1e-14);
//! ```

pub use crate::factor::{
    PivotedQr, Svd, SymmetricEigen, cholesky, cholesky_in_place, invert_lower, least_squares, pivoted_qr, solve_lower,
    solve_lower_transposed, svd, symmetric_eigen, symmetric_eigenvalues,
};
pub use crate::matrix::{Matrix, MatrixPart, View, axpy, dot, matmul, multiply_into, symmetric_product};
