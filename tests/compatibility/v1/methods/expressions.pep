# What the expressions mean.
method expressions

param θ' = 1e-1 where θ' ≥ 0, θ' ≠ 2
point u
point v
lambda = floor(7/2)

theorem precedence: 1 + 2*3^2 - 4/2/2 == 18, -2^2 == -4, 2^3^2 == 512, 2^(-1) == 1/2 by {}
theorem decimals: 0.1 + 0.2 == 3/10, 1.5e-3 == 3/2000 by {}
theorem pasted: 2 × 3 − 2 · 2**2 ≤ −2 by {}
theorem root: 1.41 < sqrt(2) < 1.42 by {}
theorem extremes: min(1, 2) + max(3, 4) == 5 by {}
theorem folds: sum(j = 1 to 3, j) == 6, product(j = 1 to 3, j + 1) == 24 by {}
theorem empty: sum(j = 1 to 0, j) == 0, product(j = 1 to 0, j) == 1 by {}
theorem least: min(j = 0 to N, j) <= N, max(j = 0 to N, j) >= 0 by auto
theorem power: 2^N >= 1 by {}
theorem square: norm(u + θ' * v)^2 == norm(u)^2 + 2*θ' * inner(u, v) + θ'^2 * norm(v)^2 by {}
theorem vectors: (u + v)/2 - v == -(v - u)/2 by {}
theorem nonzero: θ' + 1 != 0 by {}
erratum false_for_some: inner(u, v) >= 0
