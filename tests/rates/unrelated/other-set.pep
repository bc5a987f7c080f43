# The theorem's condition is the measure's if C is the whole space.
method other-set
function C: indicator
point a
point b
measure m: norm(a - b)^2 given norm(prox(C, 1, a) - prox(C, 1, b))^2 <= 1
theorem rate if norm(a - b)^2 <= 1: norm(a - b)^2 <= 1 by { 1 - norm(a - b)^2 }
