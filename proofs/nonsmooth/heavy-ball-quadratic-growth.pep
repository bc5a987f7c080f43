# A heavy ball with falling steps, on a convex function that grows at most quadratically.
# Its last iterate has the best rate that the class allows. Source: Goujaud, Taylor and Dieuleveut (2022), Theorem 2.4.
method heavy-ball-quadratic-growth

param L = 1 where L > 0
function f: quadratic_growth(L)
point xs = minimizer(f)
point x[0]

x[-1] = x[0]
for k = 0 to N-1 {
    x[k+1] = x[k] - grad(f, x[k]) / (L*(k+2)) + k/(k+2) * (x[k] - x[k-1])
}
output x[N]

measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2

let V[k] = k * (f(x[k-1]) - f(xs)) + L/2 * norm(x[k] + k * (x[k] - x[k-1]) - xs)^2

lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    growth(f, xs, x[k])
    k * convex(f, x[k-1], x[k])
}

theorem rate: f(x[N]) - f(xs) <= L/(2*(N+1)) * norm(x[0] - xs)^2 by {
    1/(N+1) * telescope(decrease)
    1/(N+1) * growth(f, xs, x[N])
    N/(N+1) * convex(f, x[N-1], x[N])
}
