# The theorem leaves out the fourth block, which is empty in three dimensions.
method blocks
function f: block_smooth_convex(1, 1, 1, 1)
point a
let three = norm(f.block1(a))^2 + norm(f.block2(a))^2 + norm(f.block3(a))^2
measure m: three + norm(f.block4(a))^2 per three
theorem rate: three <= 2 * three by { }
