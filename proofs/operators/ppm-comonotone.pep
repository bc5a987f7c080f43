# The proximal point method on a negatively comonotone operator, which need not be monotone.
# The step must be longer than 2*rho. Source: Gorbunov, Taylor, Horváth and Gidel (2023).
method ppm-comonotone if N >= 1

param rho = 1/4 where rho >= 0
param step = 1 where step > 2*rho
operator T: negatively_comonotone(rho)
point xs = zero(T)
point x[0]

for k = 0 to N-1 {
    x[k+1] = resolvent(T, step, x[k])
}
output x[N]

measure residual: norm(T(x[N]))^2 per norm(x[0] - xs)^2

let V[k] = k*step*(step - 2*rho) * norm(T(x[k]))^2 + norm(x[k] - xs)^2

lemma start: V[1] <= norm(x[0] - xs)^2 by {
    2*step * interpolation(T, x[1], xs)
}

lemma decrease for k = 1 to N-1: V[k+1] <= V[k] by {
    2*step * interpolation(T, x[k+1], xs)
    2*k*(step - 2*rho) * interpolation(T, x[k+1], x[k])
}

theorem rate: norm(T(x[N]))^2 <= norm(x[0] - xs)^2 / (N*step*(step - 2*rho)) by {
    1/(N*step*(step - 2*rho)) * start
    1/(N*step*(step - 2*rho)) * telescope(decrease)
}
