//! The DOS computer, driven by small programs and by single calls.

mod fcbs;
mod handles;
mod input;
mod loading;
mod pc;
mod robustness;
mod system;
mod video;
