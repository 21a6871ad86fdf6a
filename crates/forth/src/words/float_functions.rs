//! Powers, logarithms and trigonometry, which Rust's standard library computes.

use super::float::{binary, unary};
use super::{Builtin, native, op};
use crate::code::{FloatOp, Op};

pub const WORDS: &[Builtin] = &[
    native("F**", |f| binary(f, f64::powf), "( F: r1 r2 -- r1^r2 ) Give r1 to the power of r2."),
    native(
        "FATAN2",
        |f| binary(f, f64::atan2),
        "( F: y x -- radians ) Give the angle from the x axis to the point (x, y), between -pi and pi.",
    ),
    op(
        "FSQRT",
        Op::Float(FloatOp::SquareRoot),
        "( F: r -- r' ) Give the square root, or a NaN if r is negative.",
    ),
    native("FEXP", |f| unary(f, f64::exp), "( F: r -- e^r ) Give e to the power of r."),
    native(
        "FEXPM1",
        |f| unary(f, f64::exp_m1),
        "( F: r -- e^r-1 ) Give e to the power of r, less 1, without losing precision when r is near zero.",
    ),
    native("FLN", |f| unary(f, f64::ln), "( F: r -- r' ) Give the logarithm to base e."),
    native(
        "FLNP1",
        |f| unary(f, f64::ln_1p),
        "( F: r -- r' ) Give the logarithm of 1+r to base e, without losing precision when r is near zero.",
    ),
    native("FLOG", |f| unary(f, f64::log10), "( F: r -- r' ) Give the logarithm to base 10."),
    native("FSIN", |f| unary(f, f64::sin), "( F: radians -- r ) Give the sine of an angle."),
    native("FCOS", |f| unary(f, f64::cos), "( F: radians -- r ) Give the cosine of an angle."),
    native("FTAN", |f| unary(f, f64::tan), "( F: radians -- r ) Give the tangent of an angle."),
    native(
        "FASIN",
        |f| unary(f, f64::asin),
        "( F: r -- radians ) Give the arc sine, between -pi/2 and pi/2, or a NaN unless r is from -1 to 1.",
    ),
    native(
        "FACOS",
        |f| unary(f, f64::acos),
        "( F: r -- radians ) Give the arc cosine, between 0 and pi, or a NaN unless r is from -1 to 1.",
    ),
    native(
        "FATAN",
        |f| unary(f, f64::atan),
        "( F: r -- radians ) Give the arc tangent, between -pi/2 and pi/2.",
    ),
    native("FSINH", |f| unary(f, f64::sinh), "( F: r -- r' ) Give the hyperbolic sine."),
    native("FCOSH", |f| unary(f, f64::cosh), "( F: r -- r' ) Give the hyperbolic cosine."),
    native("FTANH", |f| unary(f, f64::tanh), "( F: r -- r' ) Give the hyperbolic tangent."),
    native("FASINH", |f| unary(f, f64::asinh), "( F: r -- r' ) Give the inverse hyperbolic sine."),
    native(
        "FACOSH",
        |f| unary(f, f64::acosh),
        "( F: r -- r' ) Give the inverse hyperbolic cosine, or a NaN if r is below 1.",
    ),
    native(
        "FATANH",
        |f| unary(f, f64::atanh),
        "( F: r -- r' ) Give the inverse hyperbolic tangent, or a NaN unless r is from -1 to 1.",
    ),
    native(
        "FMOD",
        |f| binary(f, |a, b| a % b),
        "( F: r1 r2 -- remainder ) Give what is left after taking r2 from r1 a whole number of times. It \
         has the sign of r1.",
    ),
];
