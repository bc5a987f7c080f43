# The extragradient method on a bilinear game.
method skew-extragradient

param h = 1/2
operator T: skew_linear(1)
point xs = zero(T)
point x[0]
for k = 0 to N-1 {
    x[k+1] = x[k] - h * T(x[k] - h * T(x[k]))
}
measure residual: norm(T(x[N]))^2 per norm(x[0] - xs)^2
let mean = sum(k = 0 to N, x[k]) / (N+1)
measure mean_residual: norm(T(mean))^2 per norm(x[0] - xs)^2
