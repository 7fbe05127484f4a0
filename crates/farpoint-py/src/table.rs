//! Rows of numbers, to and from NumPy.

use bytemuck::Pod;
use farpoint::io::Xy;
use numpy::{
    Element, IntoPyArray, PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray2,
    PyUntypedArrayMethods,
};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

/// An array of shape (n,), which takes over the memory of its list.
pub(crate) struct List<T>(pub(crate) Vec<T>);

/// The same of shape (n, N).
pub(crate) struct Table<T, const N: usize>(pub(crate) Vec<[T; N]>);

impl List<i64> {
    pub(crate) fn of_sites(sites: impl IntoIterator<Item = usize>) -> Self {
        Self(sites.into_iter().map(|site| site as i64).collect())
    }
}

impl Table<i64, 2> {
    pub(crate) fn of_pairs(pairs: impl IntoIterator<Item = [usize; 2]>) -> Self {
        Self(pairs.into_iter().map(|pair| pair.map(|site| site as i64)).collect())
    }
}

impl<'py, T: Element> IntoPyObject<'py> for List<T> {
    type Target = PyArray1<T>;
    type Output = Bound<'py, PyArray1<T>>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        Ok(self.0.into_pyarray(py))
    }
}

impl<'py, T: Element, const N: usize> IntoPyObject<'py> for Table<T, N> {
    type Target = PyArray2<T>;
    type Output = Bound<'py, PyArray2<T>>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let rows = self.0.len();
        self.0.into_flattened().into_pyarray(py).reshape([rows, N])
    }
}

/// The rows of an array, where they lie.
pub(crate) fn rows<'a, T: Element + Pod, const N: usize>(
    array: &'a PyReadonlyArray2<'_, T>,
) -> PyResult<&'a [[T; N]]> {
    // In Fortran order a slice would succeed too, with one column after another.
    if !array.is_c_contiguous() || array.shape()[1] != N {
        return Err(PyTypeError::new_err(format!("expected a contiguous array of shape (n, {N})")));
    }
    Ok(array.as_slice()?.as_chunks().0)
}

pub(crate) fn points<'a>(array: &'a PyReadonlyArray2<'_, f64>) -> PyResult<&'a [Xy]> {
    rows(array)
}

/// An index as NumPy's geometry has it, with -1 for none.
pub(crate) fn index(place: Option<u32>) -> i32 {
    place.map_or(-1, u32::cast_signed)
}
