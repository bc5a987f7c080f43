# Imported by its path.
method halving
param start = 1
value = start / 2
lemma doubled: 2 * value == start by {}
point w[0]
for k = 0 to N-1 {
    w[k+1] = w[k] / 2
}
lemma parted: sum(j = 0 to N, norm(w[j])^2) == norm(w[0])^2 + sum(j = 1 to N, norm(w[j])^2) by {}
