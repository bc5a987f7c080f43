# The imported lemma's `if` fails with this step.
# expect rejected t: can never hold
# repair the statement: h = 3 => h = 1/2
method import-with-longer-step
import "../methods/gd-one-theorem.pep" as gd with h = 3
theorem t: gd.V[N] <= gd.V[0] by { telescope(gd.decrease) }
