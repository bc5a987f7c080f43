# Each class, with each of its facts written out.
method classes

point u
point v

function f1: smooth_convex(2)
theorem f1_interpolation:
    f1(u) - f1(v) - inner(grad(f1, v), u - v) - norm(grad(f1, u) - grad(f1, v))^2/(2*2) >= 0
by { interpolation(f1, u, v) }
theorem f1_convex:
    f1(u) - f1(v) - inner(grad(f1, v), u - v) >= 0
by { convex(f1, u, v) }
theorem f1_smooth:
    2/2 * norm(u - v)^2 - (f1(u) - f1(v) - inner(grad(f1, v), u - v)) >= 0
by { smooth(f1, u, v) }
theorem f1_cocoercive:
    f1(u) - f1(v) - inner(grad(f1, v), u - v) - norm(grad(f1, u) - grad(f1, v))^2/(2*2) >= 0
by { cocoercive(f1, u, v) }

function f2: smooth_strongly_convex(1/2, 2)
theorem f2_interpolation:
    f2(u) - f2(v) - inner(grad(f2, v), u - v) - norm(grad(f2, u) - grad(f2, v))^2/(2*2) - (1/2)/(2*(1 - (1/2)/2)) * norm(u - v - (grad(f2, u) - grad(f2, v))/2)^2 >= 0
by { interpolation(f2, u, v) }
theorem f2_convex:
    f2(u) - f2(v) - inner(grad(f2, v), u - v) >= 0
by { convex(f2, u, v) }
theorem f2_strongly_convex:
    f2(u) - f2(v) - inner(grad(f2, v), u - v) - (1/2)/2 * norm(u - v)^2 >= 0
by { strongly_convex(f2, u, v) }
theorem f2_smooth:
    2/2 * norm(u - v)^2 - (f2(u) - f2(v) - inner(grad(f2, v), u - v)) >= 0
by { smooth(f2, u, v) }
theorem f2_cocoercive:
    f2(u) - f2(v) - inner(grad(f2, v), u - v) - norm(grad(f2, u) - grad(f2, v))^2/(2*2) >= 0
by { cocoercive(f2, u, v) }

function f3: smooth(2)
theorem f3_interpolation:
    f3(u) - f3(v) - inner(grad(f3, u) + grad(f3, v), u - v)/2 - norm(grad(f3, u) - grad(f3, v))^2/(4*2) + 2/4 * norm(u - v)^2 >= 0
by { interpolation(f3, u, v) }
theorem f3_smooth:
    2/2 * norm(u - v)^2 - (f3(u) - f3(v) - inner(grad(f3, v), u - v)) >= 0
by { smooth(f3, u, v) }

function f4: convex
u4 = prox(f4, 1, u)
v4 = prox(f4, 1, v)
theorem f4_interpolation:
    f4(u4) - f4(v4) - inner(grad(f4, v4), u4 - v4) >= 0
by { interpolation(f4, u4, v4) }
theorem f4_convex:
    f4(u4) - f4(v4) - inner(grad(f4, v4), u4 - v4) >= 0
by { convex(f4, u4, v4) }

function f5: differentiable_convex
theorem f5_interpolation:
    f5(u) - f5(v) - inner(grad(f5, v), u - v) >= 0
by { interpolation(f5, u, v) }
theorem f5_convex:
    f5(u) - f5(v) - inner(grad(f5, v), u - v) >= 0
by { convex(f5, u, v) }

function f6: strongly_convex(1/2)
u6 = prox(f6, 1, u)
v6 = prox(f6, 1, v)
theorem f6_interpolation:
    f6(u6) - f6(v6) - inner(grad(f6, v6), u6 - v6) - (1/2)/2 * norm(u6 - v6)^2 >= 0
by { interpolation(f6, u6, v6) }
theorem f6_convex:
    f6(u6) - f6(v6) - inner(grad(f6, v6), u6 - v6) >= 0
by { convex(f6, u6, v6) }
theorem f6_strongly_convex:
    f6(u6) - f6(v6) - inner(grad(f6, v6), u6 - v6) - (1/2)/2 * norm(u6 - v6)^2 >= 0
by { strongly_convex(f6, u6, v6) }

function f7: lipschitz_convex(3)
theorem f7_interpolation:
    f7(u) - f7(v) - inner(grad(f7, v), u - v) >= 0
by { interpolation(f7, u, v) }
theorem f7_bounded:
    3^2 - norm(grad(f7, u))^2 >= 0
by { bounded(f7, u) }
theorem f7_convex:
    f7(u) - f7(v) - inner(grad(f7, v), u - v) >= 0
by { convex(f7, u, v) }

function f8: indicator
u8 = prox(f8, 1, u)
v8 = prox(f8, 1, v)
theorem f8_interpolation:
    f8(u8) - f8(v8) - inner(grad(f8, v8), u8 - v8) >= 0
by { interpolation(f8, u8, v8) }
theorem f8_convex:
    f8(u8) - f8(v8) - inner(grad(f8, v8), u8 - v8) >= 0
by { convex(f8, u8, v8) }

function f9: indicator(3)
u9 = prox(f9, 1, u)
v9 = prox(f9, 1, v)
theorem f9_interpolation:
    f9(u9) - f9(v9) - inner(grad(f9, v9), u9 - v9) >= 0
by { interpolation(f9, u9, v9) }
theorem f9_diameter:
    3^2 - norm(u9 - v9)^2 >= 0
by { diameter(f9, u9, v9) }
theorem f9_convex:
    f9(u9) - f9(v9) - inner(grad(f9, v9), u9 - v9) >= 0
by { convex(f9, u9, v9) }

function f10: quadratic(1/2, 2)
theorem f10_interpolation:
    f10(u) - f10(v) - inner(grad(f10, v), u - v) - norm(grad(f10, u) - grad(f10, v))^2/(2*2) - (1/2)/(2*(1 - (1/2)/2)) * norm(u - v - (grad(f10, u) - grad(f10, v))/2)^2 >= 0
by { interpolation(f10, u, v) }
theorem f10_trapezoid:
    f10(u) - f10(v) - inner(grad(f10, u) + grad(f10, v), u - v)/2 == 0
by { trapezoid(f10, u, v) }
theorem f10_convex:
    f10(u) - f10(v) - inner(grad(f10, v), u - v) >= 0
by { convex(f10, u, v) }
theorem f10_strongly_convex:
    f10(u) - f10(v) - inner(grad(f10, v), u - v) - (1/2)/2 * norm(u - v)^2 >= 0
by { strongly_convex(f10, u, v) }
theorem f10_smooth:
    2/2 * norm(u - v)^2 - (f10(u) - f10(v) - inner(grad(f10, v), u - v)) >= 0
by { smooth(f10, u, v) }
theorem f10_cocoercive:
    f10(u) - f10(v) - inner(grad(f10, v), u - v) - norm(grad(f10, u) - grad(f10, v))^2/(2*2) >= 0
by { cocoercive(f10, u, v) }

function f11: smooth_convex_lipschitz(2, 3)
theorem f11_interpolation:
    f11(u) - f11(v) - inner(grad(f11, v), u - v) - norm(grad(f11, u) - grad(f11, v))^2/(2*2) >= 0
by { interpolation(f11, u, v) }
theorem f11_bounded:
    3^2 - norm(grad(f11, u))^2 >= 0
by { bounded(f11, u) }
theorem f11_convex:
    f11(u) - f11(v) - inner(grad(f11, v), u - v) >= 0
by { convex(f11, u, v) }
theorem f11_smooth:
    2/2 * norm(u - v)^2 - (f11(u) - f11(v) - inner(grad(f11, v), u - v)) >= 0
by { smooth(f11, u, v) }
theorem f11_cocoercive:
    f11(u) - f11(v) - inner(grad(f11, v), u - v) - norm(grad(f11, u) - grad(f11, v))^2/(2*2) >= 0
by { cocoercive(f11, u, v) }

function f12: support
u12 = prox(f12, 1, u)
v12 = prox(f12, 1, v)
theorem f12_interpolation:
    f12(u12) - f12(v12) - inner(grad(f12, v12), u12 - v12) >= 0
by { interpolation(f12, u12, v12) }
theorem f12_homogeneous:
    f12(u12) - inner(grad(f12, u12), u12) == 0
by { homogeneous(f12, u12) }
theorem f12_convex:
    f12(u12) - f12(v12) - inner(grad(f12, v12), u12 - v12) >= 0
by { convex(f12, u12, v12) }

function f13: support(3)
theorem f13_interpolation:
    f13(u) - f13(v) - inner(grad(f13, v), u - v) >= 0
by { interpolation(f13, u, v) }
theorem f13_bounded:
    3^2 - norm(grad(f13, u))^2 >= 0
by { bounded(f13, u) }
theorem f13_homogeneous:
    f13(u) - inner(grad(f13, u), u) == 0
by { homogeneous(f13, u) }
theorem f13_convex:
    f13(u) - f13(v) - inner(grad(f13, v), u - v) >= 0
by { convex(f13, u, v) }

function f14: quadratic_growth(2)
theorem f14_interpolation:
    f14(u) - f14(v) - inner(grad(f14, v), u - v) >= 0
by { interpolation(f14, u, v) }
point xs14 = minimizer(f14)
theorem f14_growth:
    f14(xs14) - f14(v) - inner(grad(f14, v), xs14 - v) - norm(grad(f14, v))^2/(2*2) >= 0
by { growth(f14, xs14, v) }
theorem f14_convex:
    f14(u) - f14(v) - inner(grad(f14, v), u - v) >= 0
by { convex(f14, u, v) }

function f15: restricted_secant(1/2, 2)
point xs15 = minimizer(f15)
theorem f15_secant:
    inner(grad(f15, v), v - xs15) - (1/2) * norm(v - xs15)^2 >= 0
by { secant(f15, xs15, v) }
theorem f15_error_bound:
    2^2 * norm(v - xs15)^2 - norm(grad(f15, v))^2 >= 0
by { error_bound(f15, xs15, v) }

function f16: smooth_lojasiewicz(1/2, 2)
theorem f16_interpolation:
    f16(u) - f16(v) - inner(grad(f16, u) + grad(f16, v), u - v)/2 - norm(grad(f16, u) - grad(f16, v))^2/(4*2) + 2/4 * norm(u - v)^2 >= 0
by { interpolation(f16, u, v) }
point xs16 = minimizer(f16)
theorem f16_lojasiewicz:
    norm(grad(f16, v))^2/(2*(1/2)) - (f16(v) - f16(xs16)) >= 0
by { lojasiewicz(f16, xs16, v) }
theorem f16_smooth:
    2/2 * norm(u - v)^2 - (f16(u) - f16(v) - inner(grad(f16, v), u - v)) >= 0
by { smooth(f16, u, v) }

operator T17: monotone
u17 = resolvent(T17, 1, u)
v17 = resolvent(T17, 1, v)
theorem T17_interpolation:
    inner(T17(u17) - T17(v17), u17 - v17) >= 0
by { interpolation(T17, u17, v17) }
theorem T17_monotone:
    inner(T17(u17) - T17(v17), u17 - v17) >= 0
by { monotone(T17, u17, v17) }

operator T18: strongly_monotone(1/2)
u18 = resolvent(T18, 1, u)
v18 = resolvent(T18, 1, v)
theorem T18_interpolation:
    inner(T18(u18) - T18(v18), u18 - v18) - (1/2) * norm(u18 - v18)^2 >= 0
by { interpolation(T18, u18, v18) }
theorem T18_monotone:
    inner(T18(u18) - T18(v18), u18 - v18) >= 0
by { monotone(T18, u18, v18) }

operator T19: cocoercive(1/3)
theorem T19_interpolation:
    inner(T19(u) - T19(v), u - v) - (1/3) * norm(T19(u) - T19(v))^2 >= 0
by { interpolation(T19, u, v) }
theorem T19_monotone:
    inner(T19(u) - T19(v), u - v) >= 0
by { monotone(T19, u, v) }

operator T20: lipschitz(2)
theorem T20_interpolation:
    2^2 * norm(u - v)^2 - norm(T20(u) - T20(v))^2 >= 0
by { interpolation(T20, u, v) }
theorem T20_lipschitz:
    2^2 * norm(u - v)^2 - norm(T20(u) - T20(v))^2 >= 0
by { lipschitz(T20, u, v) }

operator T21: monotone_lipschitz(2)
theorem T21_interpolation:
    inner(T21(u) - T21(v), u - v) >= 0
by { interpolation(T21, u, v) }
theorem T21_lipschitz:
    2^2 * norm(u - v)^2 - norm(T21(u) - T21(v))^2 >= 0
by { lipschitz(T21, u, v) }
theorem T21_monotone:
    inner(T21(u) - T21(v), u - v) >= 0
by { monotone(T21, u, v) }

operator T22: nonexpansive
theorem T22_interpolation:
    norm(u - v)^2 - norm(T22(u) - T22(v))^2 >= 0
by { interpolation(T22, u, v) }
theorem T22_lipschitz:
    norm(u - v)^2 - norm(T22(u) - T22(v))^2 >= 0
by { lipschitz(T22, u, v) }

operator T23: negatively_comonotone(1/4)
u23 = resolvent(T23, 1, u)
v23 = resolvent(T23, 1, v)
theorem T23_interpolation:
    inner(T23(u23) - T23(v23), u23 - v23) + (1/4) * norm(T23(u23) - T23(v23))^2 >= 0
by { interpolation(T23, u23, v23) }

operator T24: strongly_monotone_cocoercive(1/2, 1/3)
theorem T24_interpolation:
    inner(T24(u) - T24(v), u - v) - (1/2) * norm(u - v)^2 >= 0
by { interpolation(T24, u, v) }
theorem T24_cocoercive:
    inner(T24(u) - T24(v), u - v) - (1/3) * norm(T24(u) - T24(v))^2 >= 0
by { cocoercive(T24, u, v) }
theorem T24_monotone:
    inner(T24(u) - T24(v), u - v) >= 0
by { monotone(T24, u, v) }

operator T25: strongly_monotone_lipschitz(1/2, 2)
theorem T25_interpolation:
    inner(T25(u) - T25(v), u - v) - (1/2) * norm(u - v)^2 >= 0
by { interpolation(T25, u, v) }
theorem T25_lipschitz:
    2^2 * norm(u - v)^2 - norm(T25(u) - T25(v))^2 >= 0
by { lipschitz(T25, u, v) }
theorem T25_monotone:
    inner(T25(u) - T25(v), u - v) >= 0
by { monotone(T25, u, v) }

operator T26: linear(2)
theorem T26_interpolation:
    2^2 * norm(u - v)^2 - norm(T26(u) - T26(v))^2 >= 0
by { interpolation(T26, u, v) }
theorem T26_adjoint:
    inner(T26(u), v) - inner(u, T26.adjoint(v)) == 0
by { adjoint(T26, u, v) }
theorem T26_lipschitz:
    2^2 * norm(u - v)^2 - norm(T26(u) - T26(v))^2 >= 0
by { lipschitz(T26, u, v) }

operator T27: symmetric_linear(1/2, 2)
theorem T27_interpolation:
    inner(T27(u) - T27(v) - (1/2)*(u - v), 2*(u - v) - (T27(u) - T27(v))) >= 0
by { interpolation(T27, u, v) }
theorem T27_symmetric:
    inner(T27(u), v) - inner(u, T27(v)) == 0
by { symmetric(T27, u, v) }

operator T28: skew_linear(2)
theorem T28_interpolation:
    2^2 * norm(u - v)^2 - norm(T28(u) - T28(v))^2 >= 0
by { interpolation(T28, u, v) }
theorem T28_skew:
    inner(T28(u), v) + inner(u, T28(v)) == 0
by { skew(T28, u, v) }
theorem T28_isotropic:
    inner(T28(u), u) == 0
by { isotropic(T28, u) }
theorem T28_lipschitz:
    2^2 * norm(u - v)^2 - norm(T28(u) - T28(v))^2 >= 0
by { lipschitz(T28, u, v) }
theorem T28_monotone:
    inner(T28(u) - T28(v), u - v) >= 0
by { monotone(T28, u, v) }

function b: block_smooth_convex(1, 2)
theorem b_convex: b(u) - b(v) - inner(grad(b, v), u - v) >= 0 by { convex(b, u, v) }
theorem b_interpolation: b(u) - b(v) - inner(grad(b, v), u - v) >= 0 by { interpolation(b, u, v) }
theorem b_block_smooth:
    b(u) - b(v) - inner(grad(b, v), u - v) - norm(b.block2(grad(b, u)) - b.block2(grad(b, v)))^2/4 >= 0
by { block_smooth(b.block2, u, v) }
theorem b_projection: inner(b.block1(u), v - b.block1(v)) == 0 by { projection(b.block1, u, v) }
theorem b_partition: inner(b.blocks(u) - u, v) == 0 by { partition(b, u, v) }
