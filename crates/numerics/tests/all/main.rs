mod elimination;
mod fractions;
#[path = "../../../algebra/tests/all/seeds.rs"]
mod seeds;
