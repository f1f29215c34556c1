//! A panic is printed to the console, and then traps. A trap carries no text, so the panic is also kept,
//! for whoever catches the trap to ask for.

use std::cell::Cell;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::{Answer, to_js};

#[derive(Serialize)]
struct Panic {
    message: String,
    /// As `file:line:column`.
    place: String,
}

thread_local! {
    static LAST: Cell<Option<Panic>> = const { Cell::new(None) };
}

#[wasm_bindgen(start)]
fn watch_for_panics() {
    std::panic::set_hook(Box::new(|info| {
        console_error_panic_hook::hook(info);
        let payload = info.payload();
        let text = payload.downcast_ref().copied().or(payload.downcast_ref().map(String::as_str));
        LAST.set(Some(Panic {
            message: text.unwrap_or("no message").into(),
            place: info.location().map(ToString::to_string).unwrap_or_default(),
        }));
    }));
}

/// The panic behind the last trap. It is null if the trap had another cause, such as lack of memory.
#[wasm_bindgen]
pub fn take_panic() -> Answer {
    to_js(&LAST.take())
}
