//! The primitives of words, lists, arrays and numbers.

pub mod arithmetic;
pub mod arrays;
pub mod comparison;
pub mod form;
pub mod lists;
pub mod numbers;
pub mod words;
