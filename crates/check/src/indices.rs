//! Statements on indices that decide how a result is worded. The elaborator finds the reason, and the kernel checks it.

use pepcert_algebra::Region;

/// True only if each point of the region lies in one of the parts.
pub fn is_within(region: &Region, parts: &[Region]) -> bool {
    pepcert_elaborate::cover(region, parts).is_some_and(|cover| pepcert_kernel::is_covered(region, parts, &cover))
}

/// True only if the region has no point.
pub fn is_empty(region: &Region) -> bool {
    is_within(region, &[])
}
