//! What JavaScript needs besides `muskv.h`: a place for the arguments in the module's memory.

use std::cell::RefCell;

thread_local! {
    /// In words, so that it is aligned for the structures.
    static ARGUMENTS: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

/// Room for this many bytes, until the next call.
#[unsafe(no_mangle)]
extern "C" fn muskv_arguments(size: usize) -> *mut u32 {
    ARGUMENTS.with_borrow_mut(|words| {
        *words = Vec::new();
        words.reserve_exact(size.div_ceil(size_of::<u32>()));
        words.as_mut_ptr()
    })
}
