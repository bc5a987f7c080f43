# The theorem is about p and q, and the measure about their reflections. They coincide if C is the whole space.
# The worst case is 4, with f = 0 and C one point.
method reflection
function f: smooth_convex(1)
function C: indicator
point a
point b
y = a - grad(f, a)
z = b - grad(f, b)
p = prox(C, 1, y)
q = prox(C, 1, z)
measure m: norm((2*y - p) - (2*z - q))^2 per norm(a - b)^2
theorem nonexpansive: norm(p - q)^2 <= norm(a - b)^2 by {
    2 * convex(C, p, q)
    2 * convex(C, q, p)
    2 * interpolation(f, a, b)
    2 * interpolation(f, b, a)
}
