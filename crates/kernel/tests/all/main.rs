//! Traces written by hand. Each false or undefined statement comes with a true twin that the same steps prove, so a
//! refusal is due to the one side condition in which they differ.

mod arguments;
mod covers;
mod draft;
mod equations;
mod forgeries;
mod goals;
mod meaning;
mod oracles;
mod sources;
