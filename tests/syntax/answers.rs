//! The standard form in which answers are written.

use realqe::formula::Formula;
use realqe::number::Signs;
use realqe::poly::Poly;
use realqe::syntax::{Names, from_text};

use crate::meaning;

#[test]
fn answers_read_naturally() {
    for (source, answer) in [
        ("3 - x >= 0", "x <= 3"),
        ("4*c <= b^2", "b^2 - 4*c >= 0"),
        ("1 - 4*m <= 0", "m >= 1/4"),
        ("2*m + 3 < 0", "m < -3/2"),
        ("1 - y^2 - x^2 >= 0", "x^2 + y^2 <= 1"),
        ("x + 1 = x^2", "x^2 - x - 1 = 0"),
        ("(y + x + 1)^2 > 0", "x^2 + 2*x*y + y^2 + 2*x + 2*y + 1 > 0"),
        ("3*b - 2*a <= 0", "2*a >= 3*b"),
        ("x10 + x2 > 0", "x2 + x10 > 0"),
        ("y > x and x < 2 and y > 0 and x > -1", "x > -1 and x < 2 and y > 0 and x < y"),
        ("y > 0 and x > 0 or z = 0", "z = 0 or (x > 0 and y > 0)"),
        ("exists x: x > 0 and forall x: x^2 > y", "exists x: x > 0 and (forall x': x'^2 - y > 0)"),
        ("1 < 2", "true"),
    ] {
        assert_eq!(meaning(&source.into()), answer);
    }
}

#[test]
fn polynomials_keep_their_sign_and_content() {
    let names = Names::new(["x", "y"]);
    let poly = (&Poly::var(1) - &Poly::var_power(0, 2)).scale(&2.into());
    assert_eq!(names.poly_text(&poly), "-2*x^2 + 2*y");
    assert_eq!(names.poly_tree(&poly).latex(), "-2 x^{2} + 2 y");
    assert_eq!(names.poly_text(&Poly::zero()), "0");
}

#[test]
fn invented_variables_capture_no_name() {
    let names = Names::new(["t1", "x"]);
    let atom = Formula::atom(&Poly::var(2) - &Poly::var(0), Signs::GT);
    assert_eq!(names.text(&Formula::exists([2], atom)), "exists t1': t1' > t1");
}

#[test]
fn variables_that_shared_a_name_are_told_apart_when_they_meet() {
    let (formula, names) = from_text("(exists x: x > 0) and (exists x: x < 0)");
    assert_eq!(names.text(&formula), "(exists x: x < 0) and (exists x: x > 0)");
    let atom = Formula::atom(&Poly::var(0) - &Poly::var(1), Signs::GT);
    assert_eq!(names.text(&atom), "x > x'");
    assert_eq!(names.text(&Formula::exists([1], atom.clone())), "exists x': x' < x");
    assert_eq!(names.text(&Formula::forall([0], Formula::exists([1], atom))), "forall x: exists x': x > x'");
}
