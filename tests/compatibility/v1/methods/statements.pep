# Each statement of the language.
cite Any-Key
method statements if N >= 1

param L = 2 where L > 0
param list = [1.5, 4.9]
tunable step = 1/2 where 0 < step <= 1
function f: smooth_convex(L)
function g: convex
function F = f + g
operator A: monotone
operator B: cocoercive(1/L)
operator S = A + B
point xs = minimizer(F)
point us = zero(A + B)
point x[0]

for k = 0 to N-1 {
    param a[k] = 1 where a > 0
    tunable h[k] = 1
    x[k+1] = prox(g, a[k], x[k] -
        a[k] * grad(f, x[k]))
    if k == 0 {
        c[k] = 1
    } else if k == 1 {
        c[k] = 2
    } else {
        c[k] = 3
    }
    assume short: a[k] * L <= 1
}
t[N] = 0
for k = N-1 downto 0 {
    t[k] = t[k+1] + 1
}
r = resolvent(A, step, x[0] - step * B(x[0]))
output x[N]

let R = norm(x[0] - xs)^2
let E(u) = F(u) - F(xs)
let V[k] = E(x[k])
let W[k](u) = norm(x[k] - u)^2
assume R <= 4
assume floor_of_f(u, scalar m) if m <= 0: f(u) >= m

cite First-Key, Second-Key
measure gap: E(x[N]) per R
measure distance: W[N](xs) given R <= 1, W[0](us) <= 1

lemma countdown for k = 0 to N: t[k] == N - k by induction
lemma first: c[0] == 1 by {}
lemma scaled(u, scalar m) if m >= 1: norm(u)^2 <= m * norm(u)^2, m > 0 by {}
lemma hypothesis: f(x[0]) >= -1 by {
    floor_of_f(x[0], -1)
}
lemma two_ranges for i = 0 to N, j = i to N: j - i >= 0 by {}
theorem least: F(x[N]) >= F(xs) by auto
