//! The functions of `muskv.h`, which documents them.

#[cfg(any(target_family = "wasm", clippy))]
mod wasm;

use std::ffi::{CStr, c_char};
use std::panic::{self, AssertUnwindSafe};
use std::{ptr, slice};

use muskv_opt::options;
use muskv_opt::passes::{self, Selection};

/// `muskv_status`
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Ok = 0,
    BadPicture = 1,
    BadArgument = 2,
    InternalError = 3,
}

/// `muskv_options`
#[repr(C)]
#[derive(Default)]
pub struct Options {
    passes: *const c_char,
    loose: bool,
    eager: bool,
    scales: *const f32,
    scale_count: usize,
}

/// `muskv_result`
#[repr(C)]
#[derive(Default)]
pub struct Outcome {
    data: *const u8,
    size: usize,
    error: *const c_char,
    /// Holds what `data` or `error` points to.
    owner: Option<Box<Owner>>,
}

struct Owner {
    _bytes: Vec<u8>,
}

type Failure = (Status, String);

/// # Safety
/// Each pointer is null, or valid for what `muskv.h` says of it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muskv_optimize(
    data: *const u8,
    size: usize,
    options: *const Options,
    result: *mut Outcome,
) -> Status {
    if result.is_null() {
        return Status::BadArgument;
    }
    let (status, outcome) = Outcome::of(guarded(|| {
        // SAFETY: the caller vouches for both pointers, and for those in the options.
        let (bytes, selection) = unsafe {
            let selection = options.as_ref().unwrap_or(&Options::default()).selection();
            (array("data", data, size)?, selection?)
        };
        muskv_opt::optimize(bytes, &selection)
            .map_err(|cause| (Status::BadPicture, format!("cannot read the picture: {cause}")))
    }));
    // SAFETY: it is valid for writing. What it held may be uninitialised, and is not dropped.
    unsafe { result.write(outcome) };
    status
}

/// # Safety
/// The result is zero, or as `muskv_optimize` left it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muskv_result_free(result: Option<&mut Outcome>) {
    drop(result.map(std::mem::take));
}

#[unsafe(no_mangle)]
pub extern "C" fn muskv_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

impl Options {
    unsafe fn selection(&self) -> Result<Selection, Failure> {
        // SAFETY: `passes` is null or a C string, and `scales` is null or has this many elements.
        let (names, scales) = unsafe {
            let names = if self.passes.is_null() { c"all" } else { CStr::from_ptr(self.passes) };
            (names, array("scales", self.scales, self.scale_count)?)
        };
        let named = passes::select(&names.to_string_lossy()).map_err(bad_argument)?;
        let scales = options::scales(scales).map_err(bad_argument)?;
        Ok(options::Options { loose: self.loose, eager: self.eager, scales }.apply(named))
    }
}

impl Outcome {
    fn of(result: Result<Vec<u8>, Failure>) -> (Status, Self) {
        let own = |bytes| Some(Box::new(Owner { _bytes: bytes }));
        match result {
            Ok(bytes) => {
                let (data, size) = (bytes.as_ptr(), bytes.len());
                (Status::Ok, Self { data, size, error: ptr::null(), owner: own(bytes) })
            }
            Err((status, message)) => {
                // A message may quote the picture, and a zero from there would cut it short.
                let text = (message.replace('\0', "\\0") + "\0").into_bytes();
                (status, Self { error: text.as_ptr().cast(), owner: own(text), ..Self::default() })
            }
        }
    }
}

fn bad_argument(cause: impl ToString) -> Failure {
    (Status::BadArgument, cause.to_string())
}

/// In C an empty array may be null, as from `std::vector::data`.
unsafe fn array<'a, T>(name: &str, start: *const T, count: usize) -> Result<&'a [T], Failure> {
    match count {
        0 => Ok(&[]),
        _ if start.is_null() => Err(bad_argument(format!("`{name}` is NULL, but is not empty"))),
        _ if count > isize::MAX as usize / size_of::<T>() => {
            Err(bad_argument(format!("`{name}` cannot have the length {count}")))
        }
        // SAFETY: the caller vouches that there are this many.
        _ => Ok(unsafe { slice::from_raw_parts(start, count) }),
    }
}

/// Keeps a panic, and a picture that nests deeply, from taking the host down.
fn guarded(work: impl FnOnce() -> Result<Vec<u8>, Failure>) -> Result<Vec<u8>, Failure> {
    // The deepest pictures take about 600 KiB. A thread with under 3 MiB left gets another stack.
    #[cfg(not(target_family = "wasm"))]
    let work = || stacker::maybe_grow(3 << 20, 8 << 20, work);
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or_default();
        Err((Status::InternalError, format!("muskv failed, which is a bug: {cause}")))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error_with_its_whole_message() {
        let (status, outcome) = Outcome::of(guarded(|| panic::panic_any("one\0two")));
        assert_eq!((status, outcome.data), (Status::InternalError, ptr::null()));
        // SAFETY: a failure has a message.
        let message = unsafe { CStr::from_ptr(outcome.error) };
        assert_eq!(message, c"muskv failed, which is a bug: one\\0two");
    }
}
