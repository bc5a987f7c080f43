# The measure is the left side of the theorem if T is odd, as each linear operator is. A constant T makes it infinite.
method odd
operator T: nonexpansive
point a
point b
measure m: norm(T(a) + T(-b))^2 per norm(a - b)^2
theorem rate: norm(T(a) - T(b))^2 <= norm(a - b)^2 by { interpolation(T, a, b) }
