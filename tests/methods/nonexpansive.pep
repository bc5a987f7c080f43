# Halpern's iteration for a fixed point.
method nonexpansive

operator T: nonexpansive
point xs
assume T(xs) == xs
point x[0]
for k = 0 to N-1 {
    x[k+1] = x[0]/(k+2) + (k+1)/(k+2) * T(x[k])
}
measure residual: norm(x[N] - T(x[N]))^2 per norm(x[0] - xs)^2
