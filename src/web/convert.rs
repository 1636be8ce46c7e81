//! Values crossing between Rust and JavaScript.

use ecostab::{Column, Error, Results};
use js_sys::{Array, Float64Array, Reflect};
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::prelude::*;

pub fn to_js<T: Serialize + ?Sized>(value: &T) -> JsValue {
    serde_wasm_bindgen::to_value(value).unwrap_throw()
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> T {
    serde_wasm_bindgen::from_value(value).unwrap_throw()
}

/// A JavaScript `Error`, with the key at fault as its `key`, and its `choices`.
pub fn throw(error: Error) -> JsValue {
    let thrown = js_sys::Error::new(&error.to_string());
    if let Some(key) = error.key() {
        Reflect::set(&thrown, &"key".into(), &key.into()).ok();
    }
    Reflect::set(&thrown, &"choices".into(), &to_js(error.choices())).ok();
    thrown.into()
}

/// Summary entries, table entries, notices and doubts. Columns cross in one copy each.
pub fn results_to_js(results: &Results) -> JsValue {
    let entry = |name: &str, value: JsValue| JsValue::from(Array::of2(&name.into(), &value));
    let column = |(name, column): (&str, &Column)| match column {
        Column::Numbers(values) => entry(name, Float64Array::from(values.as_slice()).into()),
        Column::Text(values) => entry(name, to_js(values)),
        _ => entry(name, Array::new().into()),
    };
    let tables = results
        .tables
        .iter()
        .map(|(name, table)| entry(name, table.columns().map(column).collect::<Array>().into()));
    Array::of4(
        &to_js(&Vec::from_iter(&results.summary)),
        &tables.collect::<Array>(),
        &to_js(&results.notices),
        &to_js(&results.doubts),
    )
    .into()
}
