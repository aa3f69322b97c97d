//! Keeps panics inside the plugin: one that reached the ABI would end the process.

use crate::Result;
use std::cell::Cell;
use std::ops::Deref;
use std::panic::{self, AssertUnwindSafe};

thread_local! {
    static GUARDED: Cell<bool> = const { Cell::new(false) };
    static PANIC_PLACE: Cell<Option<String>> = const { Cell::new(None) };
}

/// Runs an engine's code, and turns an error or a panic into a message.
#[inline]
pub fn guard<T>(code: impl FnOnce() -> Result<T>) -> Result<T, String> {
    let outer = GUARDED.replace(true);
    // An error's `Display` and `Drop` are the engine's code too.
    let described = || code().map_err(|error| format!("{error:#}"));
    let outcome = panic::catch_unwind(AssertUnwindSafe(described));
    GUARDED.set(outer);
    match outcome {
        Ok(result) => result,
        Err(payload) => {
            let message = match payload.downcast_ref::<String>() {
                Some(text) => text,
                None => payload.downcast_ref::<&str>().copied().unwrap_or("no message"),
            };
            Err(format!("panicked{}: {message}", PANIC_PLACE.take().unwrap_or_default()))
        }
    }
}

/// Stops guarded panics from printing, since the host reports them. Each library has its own copy
/// of the standard library, so this leaves the host's hook alone.
pub fn silence_guarded_panics() {
    let default_hook = panic::take_hook();
    panic::set_hook(Box::new(move |info| match info.location() {
        Some(place) if GUARDED.get() => {
            PANIC_PLACE.set(Some(format!(" at {}:{}", place.file(), place.line())));
        }
        _ => default_hook(info),
    }));
}

/// A value whose destructor may panic.
pub struct DropGuard<T>(Option<T>);

impl<T> DropGuard<T> {
    pub fn new(value: T) -> Self {
        DropGuard(Some(value))
    }
}

impl<T> Deref for DropGuard<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect("present until dropped")
    }
}

impl<T> Drop for DropGuard<T> {
    fn drop(&mut self) {
        let dropped = guard(|| {
            drop(self.0.take());
            Ok(())
        });
        if let Err(message) = dropped {
            log::warn!("dropping `{}` {message}", std::any::type_name::<T>());
        }
    }
}
