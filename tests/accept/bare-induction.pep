# With no block, an induction about points finds its weights: on an earlier lemma, and on the parts of a minimum.
# the last claim assumes for j = 0 to k: f(x[j]) is finite
method bare-induction
param r = 1/2 where r > 0, r < 1
operator T: lipschitz(r)
function f: convex
point x[0]
point y[0]
for k = 0 to N-1 {
    x[k+1] = T(x[k])
    y[k+1] = T(y[k])
}
theorem contraction for k = 0 to N: norm(x[k] - y[k])^2 <= r^(2*k) * norm(x[0] - y[0])^2 by induction
theorem least for k = 0 to N: (k+1) * min(j = 0 to k, f(x[j])) <= sum(j = 0 to k, f(x[j])) by induction
