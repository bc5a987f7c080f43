# Each import has its own starting point.
# expect rejected t: differ
# repair the statement: as b => as b with x[0] = p
method import-twice-is-two-runs
point p
import "../methods/gd-one-theorem.pep" as a with x[0] = p
import "../methods/gd-one-theorem.pep" as b
theorem t: a.x[0] == b.x[0] by {}
