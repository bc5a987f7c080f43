//! Properties of seeded random inputs. The tests of other crates include this file too.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// Runs a property once for each seed. A failure prints its seed.
pub fn for_seeds(count: u64, property: impl Fn(&mut ChaCha8Rng)) {
    for seed in 0..count {
        let attempt = std::panic::AssertUnwindSafe(|| property(&mut ChaCha8Rng::seed_from_u64(seed)));
        assert!(std::panic::catch_unwind(attempt).is_ok(), "the property fails for the seed {seed}");
    }
}
