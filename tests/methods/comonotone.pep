# The proximal point method beyond monotonicity.
method comonotone

param h = 1
operator T: negatively_comonotone(1/4)
point xs = zero(T)
point x[0]
for k = 0 to N-1 {
    x[k+1] = resolvent(T, h, x[k])
}
measure residual: norm(T(x[N]))^2 per norm(x[0] - xs)^2
