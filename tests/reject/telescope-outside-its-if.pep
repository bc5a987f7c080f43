# The lemma holds for h <= 1 only.
# expect rejected t: a condition of the claim
# repair the statement: theorem t: => theorem t if h <= 1:
method telescope-outside-its-if
import "../methods/gd-one-theorem.pep"
theorem t: V[N] <= V[0] by { telescope(decrease) }
