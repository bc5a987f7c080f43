//! The tests of pepcert-run, in one binary.

mod bounds;
mod classes;
mod common;
mod cost;
mod data;
mod data_packed;
mod data_tables;
mod executor;
mod fuzz;
mod native;
mod papers;
mod problems;
mod steps;
mod wrappers;
