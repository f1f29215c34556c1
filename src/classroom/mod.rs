//! Mathematics for teaching: why a threshold fails, exercises, the two lemmas and counted work.

#[cfg(any(target_arch = "wasm32", test))]
pub mod effort;
pub mod exercise;
#[cfg(target_arch = "wasm32")]
pub mod lesson;
pub mod reason;
#[cfg(any(target_arch = "wasm32", test))]
pub mod untangle;
