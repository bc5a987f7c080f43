//! Seeded properties: each operation is compared with plain arithmetic at random points, or with brute force.

mod polynomials;
mod random;
mod ratios;
mod seeds;
mod signs;
mod watch;
