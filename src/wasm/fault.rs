//! Errors as JavaScript gets them: an `Error` with a `code` and `data`, so that nobody has to read the English.

use js_sys::{Object, Reflect};
use wasm_bindgen::prelude::*;

use crate::Error;

fn assign(target: JsValue, fields: &[(&str, JsValue)]) -> JsValue {
    for (name, value) in fields {
        Reflect::set(&target, &(*name).into(), value).expect("a new object takes any field");
    }
    target
}

/// For a caller that knows more about `error` than its kind.
pub fn fault(error: &Error, code: &str, data: &[(&str, JsValue)]) -> JsValue {
    let data = assign(Object::new().into(), data);
    assign(js_sys::Error::new(&error.to_string()).into(), &[("code", code.into()), ("data", data)])
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let code = match error {
            Error::Invalid(_) => "invalid",
            Error::TooLarge(_) => "too-large",
        };
        fault(&error, code, &[])
    }
}
