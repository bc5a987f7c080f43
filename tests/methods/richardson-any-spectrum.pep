# Richardson's iteration for a symmetric system.
method richardson-any-spectrum

param mu = 1/10
param h = 1
operator T: symmetric_linear(mu, 1)
point xs = zero(T)
point x[0]
for k = 0 to N-1 {
    x[k+1] = x[k] - h * T(x[k])
}
measure distance: norm(x[N] - xs)^2 per norm(x[0] - xs)^2
measure residual: norm(T(x[N]))^2 per norm(x[0] - xs)^2
