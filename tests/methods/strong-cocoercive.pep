# Forward steps on a strongly monotone, cocoercive operator.
method strong-cocoercive

param h = 1
operator T: strongly_monotone_cocoercive(1/10, 1)
point xs = zero(T)
point x[0]
for k = 0 to N-1 {
    x[k+1] = x[k] - h * T(x[k])
}
measure distance: norm(x[N] - xs)^2 per norm(x[0] - xs)^2
