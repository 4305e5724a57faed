//! Each example of this package is one guest program, built by rustc against a fake machine.
