//! The scalars of a method, quickly and for a search.

use pepcert_fixed::unroll::{Enclosures, Scalars, Settings, Unrolled};
use pepcert_method::{Error, Program};

/// A value passes unless it is shown to lie outside its range, so one on the very end of it does.
pub fn sketch<'p>(
    program: &'p Program,
    horizon: u32,
    settings: &Settings,
) -> Result<Unrolled<'p, Scalars<Enclosures>>, Error> {
    let mut run = Unrolled::start(program, Scalars(Enclosures { bits: 128 }), horizon);
    run.execute_with(settings, &mut |run, input, value| {
        run.set(input, value)?;
        for condition in input.range {
            if run.signs(condition)?.implies(condition.signs.complement()) {
                run.require(input, condition)?;
            }
        }
        Ok(())
    })?;
    Ok(run)
}
