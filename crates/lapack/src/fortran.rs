//! The BLAS and LAPACK routines that Clarabel links.
//!
//! Each copies its operands into a [`Matrix`], calls safe code and copies the result back. Options that Clarabel never
//! passes (a range of eigenvalues, a full SVD) are refused through `info`.
//!
//! # Safety
//!
//! The contract of every routine is that of the reference implementation: each pointer is valid for the entries that
//! the sizes, leading dimensions and increments describe.
#![allow(unsafe_op_in_unsafe_fn, clippy::too_many_arguments)]

use crate::dense::{self, Matrix, MatrixPart, matmul};

type Flag = *const u8;
type Int = *const i32;

trait Float: Copy + Into<f64> {
    fn narrow(value: f64) -> Self;
}

impl Float for f64 {
    fn narrow(value: f64) -> Self {
        value
    }
}

impl Float for f32 {
    fn narrow(value: f64) -> Self {
        value as f32
    }
}

unsafe fn is(flag: Flag, letter: u8) -> bool {
    (*flag).to_ascii_uppercase() == letter
}

unsafe fn size(count: Int) -> usize {
    usize::try_from(*count).unwrap_or(0)
}

unsafe fn triangle(uplo: Flag) -> MatrixPart {
    if is(uplo, b'U') { MatrixPart::Upper } else { MatrixPart::Lower }
}

unsafe fn read<T: Float>(a: *const T, lda: Int, rows: usize, cols: usize) -> Matrix {
    Matrix::from_fn(rows, cols, |i, j| (*a.add(i + j * size(lda))).into())
}

/// `op(a)`, which has `rows` rows and `cols` columns.
unsafe fn read_op<T: Float>(trans: Flag, a: *const T, lda: Int, rows: usize, cols: usize) -> Matrix {
    if is(trans, b'N') { read(a, lda, rows, cols) } else { read(a, lda, cols, rows).transposed() }
}

unsafe fn read_symmetric<T: Float>(uplo: Flag, a: *const T, lda: Int, n: usize) -> Matrix {
    let upper = is(uplo, b'U');
    Matrix::from_fn(n, n, |i, j| {
        let (row, col) = if upper == (i <= j) { (i, j) } else { (j, i) };
        (*a.add(row + col * size(lda))).into()
    })
}

/// Where entry `i` of a strided vector lies; a negative increment runs backwards.
unsafe fn position(i: usize, len: usize, inc: Int) -> usize {
    (if *inc < 0 { len - 1 - i } else { i }) * (*inc).unsigned_abs() as usize
}

/// `*target = alpha * value + beta * *target`, where a zero `beta` ignores what was there.
unsafe fn blend<T: Float>(target: *mut T, alpha: f64, value: f64, beta: f64) {
    *target = T::narrow(alpha * value + if beta == 0.0 { 0.0 } else { beta * (*target).into() });
}

unsafe fn update<T: Float>(c: *mut T, ldc: Int, part: MatrixPart, alpha: f64, value: &Matrix, beta: f64) {
    for j in 0..value.cols() {
        let rows = match part {
            MatrixPart::Full => 0..value.rows(),
            MatrixPart::Lower => j..value.rows(),
            MatrixPart::Upper => 0..j + 1,
        };
        rows.for_each(|i| blend(c.add(i + j * size(ldc)), alpha, value[(i, j)], beta));
    }
}

unsafe fn write<T: Float>(c: *mut T, ldc: Int, value: &Matrix) {
    update(c, ldc, MatrixPart::Full, 1.0, value, 0.0);
}

unsafe fn write_values<T: Float>(target: *mut T, values: &[f64]) {
    values.iter().enumerate().for_each(|(i, &value)| *target.add(i) = T::narrow(value));
}

unsafe fn apply<T: Float>(a: &Matrix, alpha: T, x: *const T, incx: Int, beta: T, y: *mut T, incy: Int) {
    let x = Matrix::from_fn(a.cols(), 1, |i, _| (*x.add(position(i, a.cols(), incx))).into());
    for (i, &value) in matmul(a.view(), x.view()).data().iter().enumerate() {
        blend(y.add(position(i, a.rows(), incy)), alpha.into(), value, beta.into());
    }
}

/// Answers a query for the size of the workspace, of which we need none.
unsafe fn is_query<T: Float>(work: *mut T, lwork: Int, info: *mut i32) -> bool {
    *info = 0;
    *work = T::narrow(1.0);
    *lwork == -1
}

unsafe fn thin_svd<T: Float>(a: &Matrix, s: *mut T, u: *mut T, ldu: Int, vt: *mut T, ldvt: Int) -> i32 {
    let Some(svd) = dense::svd(a) else { return 1 };
    write_values(s, &svd.values);
    write(u, ldu, &svd.left);
    write(vt, ldvt, &svd.right.transposed());
    0
}

/// Gaussian elimination with row pivots; leaves `L` and `U` in `a` and the solution in `b`. Returns LAPACK's `info`.
fn eliminate(a: &mut Matrix, b: &mut Matrix, mut record_pivot: impl FnMut(usize, usize)) -> i32 {
    let n = a.rows();
    for k in 0..n {
        let pivot = (k..n).max_by(|&i, &j| a[(i, k)].abs().total_cmp(&a[(j, k)].abs())).unwrap_or(k);
        record_pivot(k, pivot);
        if a[(pivot, k)] == 0.0 {
            return k as i32 + 1;
        }
        (0..n).for_each(|j| a.col_mut(j).swap(k, pivot));
        (0..b.cols()).for_each(|j| b.col_mut(j).swap(k, pivot));
        for i in k + 1..n {
            a[(i, k)] /= a[(k, k)];
            (k + 1..n).for_each(|j| a[(i, j)] -= a[(i, k)] * a[(k, j)]);
            (0..b.cols()).for_each(|j| b[(i, j)] -= a[(i, k)] * b[(k, j)]);
        }
    }
    dense::solve_lower_transposed(&a.transposed(), b);
    0
}

/// Exports one body under its double and its single precision name; `T` is the precision.
macro_rules! routines {
    ($($double:ident $single:ident $arguments:tt $body:block)*) => {
        mod double {
            use super::*;
            type T = f64;
            $(#[unsafe(no_mangle)] pub(super) unsafe extern "C" fn $double $arguments $body)*
        }
        mod single {
            use super::*;
            type T = f32;
            $(#[unsafe(no_mangle)] pub(super) unsafe extern "C" fn $single $arguments $body)*
        }
    };
}

unsafe fn scalar<T: Float>(value: *const T) -> f64 {
    (*value).into()
}

routines! {
    dgemm_ sgemm_ (transa: Flag, transb: Flag, m: Int, n: Int, k: Int, alpha: *const T, a: *const T, lda: Int,
                   b: *const T, ldb: Int, beta: *const T, c: *mut T, ldc: Int) {
        let (a, b) = (read_op(transa, a, lda, size(m), size(k)), read_op(transb, b, ldb, size(k), size(n)));
        update(c, ldc, MatrixPart::Full, scalar(alpha), &matmul(a.view(), b.view()), scalar(beta));
    }

    dgemv_ sgemv_ (trans: Flag, m: Int, n: Int, alpha: *const T, a: *const T, lda: Int, x: *const T, incx: Int,
                   beta: *const T, y: *mut T, incy: Int) {
        let (rows, cols) = if is(trans, b'N') { (m, n) } else { (n, m) };
        apply(&read_op(trans, a, lda, size(rows), size(cols)), *alpha, x, incx, *beta, y, incy);
    }

    dsymv_ ssymv_ (uplo: Flag, n: Int, alpha: *const T, a: *const T, lda: Int, x: *const T, incx: Int,
                   beta: *const T, y: *mut T, incy: Int) {
        apply(&read_symmetric(uplo, a, lda, size(n)), *alpha, x, incx, *beta, y, incy);
    }

    dsyrk_ ssyrk_ (uplo: Flag, trans: Flag, n: Int, k: Int, alpha: *const T, a: *const T, lda: Int, beta: *const T,
                   c: *mut T, ldc: Int) {
        let a = read_op(trans, a, lda, size(n), size(k));
        update(c, ldc, triangle(uplo), scalar(alpha), &matmul(a.view(), a.t()), scalar(beta));
    }

    dsyr2k_ ssyr2k_ (uplo: Flag, trans: Flag, n: Int, k: Int, alpha: *const T, a: *const T, lda: Int, b: *const T,
                     ldb: Int, beta: *const T, c: *mut T, ldc: Int) {
        let (a, b) = (read_op(trans, a, lda, size(n), size(k)), read_op(trans, b, ldb, size(n), size(k)));
        let mut sum = matmul(a.view(), b.t());
        sum.add_scaled(1.0, &sum.transposed());
        update(c, ldc, triangle(uplo), scalar(alpha), &sum, scalar(beta));
    }

    dpotrf_ spotrf_ (uplo: Flag, n: Int, a: *mut T, lda: Int, info: *mut i32) {
        let factor = dense::cholesky(&read_symmetric(uplo, a, lda, size(n)));
        *info = i32::from(factor.is_none());
        if let Some(mut factor) = factor {
            factor.mirror_lower();
            update(a, lda, triangle(uplo), 1.0, &factor, 0.0);
        }
    }

    dpotrs_ spotrs_ (uplo: Flag, n: Int, nrhs: Int, a: *const T, lda: Int, b: *mut T, ldb: Int, info: *mut i32) {
        let (factor, mut x) = (read_symmetric(uplo, a, lda, size(n)), read(b, ldb, size(n), size(nrhs)));
        dense::solve_lower(&factor, &mut x);
        dense::solve_lower_transposed(&factor, &mut x);
        write(b, ldb, &x);
        *info = 0;
    }

    dgesv_ sgesv_ (n: Int, nrhs: Int, a: *mut T, lda: Int, ipiv: *mut i32, b: *mut T, ldb: Int, info: *mut i32) {
        let (mut factors, mut x) = (read(a, lda, size(n), size(n)), read(b, ldb, size(n), size(nrhs)));
        *info = eliminate(&mut factors, &mut x, |k, pivot| *ipiv.add(k) = pivot as i32 + 1);
        write(a, lda, &factors);
        write(b, ldb, &x);
    }

    dsyevr_ ssyevr_ (jobz: Flag, range: Flag, uplo: Flag, n: Int, a: *mut T, lda: Int, _vl: *const T, _vu: *const T,
                     _il: Int, _iu: Int, _abstol: *const T, m: *mut i32, w: *mut T, z: *mut T, ldz: Int,
                     _isuppz: *mut i32, work: *mut T, lwork: Int, iwork: *mut i32, liwork: Int, info: *mut i32) {
        *iwork = 1;
        if is_query(work, lwork, info) || *liwork == -1 {
            return;
        }
        if !is(range, b'A') {
            *info = -2;
            return;
        }
        let a = read_symmetric(uplo, a, lda, size(n));
        let values = if is(jobz, b'V') {
            dense::symmetric_eigen(&a).inspect(|eigen| write(z, ldz, &eigen.vectors)).map(|eigen| eigen.values)
        } else {
            dense::symmetric_eigenvalues(&a)
        };
        *m = *n;
        *info = i32::from(values.is_none());
        write_values(w, &values.unwrap_or_default());
    }

    dgesdd_ sgesdd_ (jobz: Flag, m: Int, n: Int, a: *mut T, lda: Int, s: *mut T, u: *mut T, ldu: Int, vt: *mut T,
                     ldvt: Int, work: *mut T, lwork: Int, _iwork: *mut i32, info: *mut i32) {
        if !is_query(work, lwork, info) {
            *info = if is(jobz, b'S') { thin_svd(&read(a, lda, size(m), size(n)), s, u, ldu, vt, ldvt) } else { -1 };
        }
    }

    dgesvd_ sgesvd_ (jobu: Flag, jobvt: Flag, m: Int, n: Int, a: *mut T, lda: Int, s: *mut T, u: *mut T, ldu: Int,
                     vt: *mut T, ldvt: Int, work: *mut T, lwork: Int, info: *mut i32) {
        if !is_query(work, lwork, info) {
            let thin = is(jobu, b'S') && is(jobvt, b'S');
            *info = if thin { thin_svd(&read(a, lda, size(m), size(n)), s, u, ldu, vt, ldvt) } else { -1 };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{double, single};

    #[test]
    fn products_honour_transposes_strides_and_triangles() {
        // The 2 by 2 matrix [1 3; 2 4] with a leading dimension of 3.
        let a = [1.0, 2.0, f64::NAN, 3.0, 4.0, f64::NAN];
        let (p, mut c, mut y) = (a.as_ptr(), [f64::NAN; 4], [1.0, 1.0]);
        unsafe { double::dgemm_(&b'T', &b'N', &2, &2, &2, &1.0, p, &3, p, &3, &0.0, c.as_mut_ptr(), &2) };
        assert_eq!(c, [5.0, 11.0, 11.0, 25.0]);
        unsafe { double::dsyrk_(&b'U', &b'N', &2, &2, &1.0, p, &3, &-1.0, c.as_mut_ptr(), &2) };
        assert_eq!(c, [5.0, 11.0, 3.0, -5.0]);
        unsafe { double::dsymv_(&b'L', &2, &1.0, p, &3, p, &-1, &2.0, y.as_mut_ptr(), &1) };
        assert_eq!(y, [6.0, 10.0]);
        unsafe { double::dgemv_(&b'T', &2, &2, &1.0, p, &3, p, &3, &0.0, y.as_mut_ptr(), &1) };
        assert_eq!(y, [7.0, 15.0]);
    }

    #[test]
    fn systems_are_solved_in_single_precision() {
        let (mut a, mut b, mut pivots, mut info) = ([0.0, 2.0, 4.0, 1.0], [8.0, 4.0], [0; 2], -1);
        unsafe { single::sgesv_(&2, &1, a.as_mut_ptr(), &2, pivots.as_mut_ptr(), b.as_mut_ptr(), &2, &mut info) };
        assert_eq!((b, pivots, info), ([1.0, 2.0], [2, 2], 0));
        let (mut a, mut b) = ([4.0, -7.0, 2.0, 10.0], [8.0, 22.0]);
        unsafe { single::spotrf_(&b'U', &2, a.as_mut_ptr(), &2, &mut info) };
        unsafe { single::spotrs_(&b'U', &2, &1, a.as_ptr(), &2, b.as_mut_ptr(), &2, &mut info) };
        assert_eq!((a, b, info), ([2.0, -7.0, 1.0, 3.0], [1.0, 2.0], 0));
    }
}
