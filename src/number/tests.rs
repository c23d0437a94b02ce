use super::*;
use alloc::vec::Vec;
use num_bigint::BigInt;
use num_integer::Integer;

/// Values that cluster at the edges of the inline form.
fn integer(random: &mut Random) -> Int {
    let edge = &Int::ONE << [0, 31, 32, 62, 63, 64, 96][random.below(7) as usize];
    let words = [0, 0, 1, 2, 3, 9][random.below(6) as usize];
    let value =
        (0..words).fold(edge, |n, _| (&n << 30) + Int::from(random.within(1 << 29))) + Int::from(random.within(1));
    if random.below(2) == 0 { -value } else { value }
}

fn rational(random: &mut Random) -> Rational {
    Rational::new(integer(random), integer(random).abs() + Int::ONE)
}

#[test]
fn integers_agree_with_num_bigint() {
    let random = &mut Random::new(1);
    for _ in 0..5000 {
        let (a, b, common) = (integer(random), integer(random), integer(random));
        let (x, y) = (a.big().into_owned(), b.big().into_owned());
        assert_eq!(&a + &b, Int::from(&x + &y));
        assert_eq!(&a - &b, Int::from(&x - &y));
        assert_eq!(&a * &b, Int::from(&x * &y));
        assert_eq!((&a << 5, &a >> 5, -&a), (Int::from(&x << 5), Int::from(&x >> 5), Int::from(-&x)));
        assert_eq!(a.cmp(&b), x.cmp(&y));
        assert_eq!(BigInt::from(a.residue(1009)), x.mod_floor(&BigInt::from(1009)));
        assert_eq!((&a * &common).gcd(&(&b * &common)), Int::from(x.gcd(&y)) * common.abs());
        let mut sum = a.clone();
        sum += &b;
        sum -= &a;
        assert_eq!(sum, b);
        if !b.is_zero() {
            assert_eq!(a.div_mod(&b), (x.div_floor(&y).into(), x.mod_floor(&y).into()));
        }
    }
}

#[test]
fn intervals_and_balls_enclose_exact_results() {
    let random = &mut Random::new(2);
    for _ in 0..2000 {
        let (a, b) = (rational(random).pow(1 + random.below(4)), rational(random));
        let exact = &a * &b + a.pow(2);
        let (x, y) = (Interval::from(&a), Interval::from(&b));
        let (u, v) = (Ball::of_rational(&a, 40), Ball::of_rational(&b, 40));
        let mut ball = u.times(&v, 40);
        ball += &u.times(&u, 40);
        assert!((&exact - &Rational::dyadic(&ball.middle, -40)).abs() <= Rational::dyadic(&ball.radius, -40));
        for interval in [x * y + x.pow(2), ball.to_interval(-40)] {
            assert!(Rational::from_f64(interval.low).is_none_or(|low| low <= exact));
            assert!(Rational::from_f64(interval.high).is_none_or(|high| exact <= high));
        }
    }
}

#[test]
fn the_simplest_rational_is_the_first_found_by_search() {
    let fraction = |n: i64, d: i64| Rational::new(n.into(), d.into());
    let random = &mut Random::new(3);
    for _ in 0..300 {
        let low = fraction(random.within(20), 1 + i64::from(random.below(9)));
        let high = &low + &fraction(1 + i64::from(random.below(9)), 1 + i64::from(random.below(20)));
        let mut candidates = (1..).flat_map(|d| (0..30 * d).flat_map(move |n| [fraction(n, d), fraction(-n, d)]));
        assert_eq!(
            Some(Rational::simplest_between(Some(&low), Some(&high))),
            candidates.find(|r| low < *r && *r < high)
        );
    }
    assert_eq!(Rational::simplest_between(None, Some(&fraction(-3, 1))), fraction(-4, 1));
}

#[test]
fn remainders_rebuild_integers() {
    let random = &mut Random::new(4);
    let values: Vec<Int> = (0..50).map(|_| integer(random)).collect();
    let mut remainders = Remainders::new(values.len());
    for field in Field::large().take(14) {
        remainders.include(field, &values.iter().map(|n| field.reduce(n)).collect::<Vec<_>>());
    }
    assert_eq!(remainders.values, values);
    let by_trial = (3..3000).filter(|n| (2..*n).all(|d| n % d != 0));
    assert!(by_trial.zip(Field::from(3)).all(|(prime, field)| prime == field.prime()));
}

#[test]
fn dyadic_fractions_are_in_lowest_terms() {
    for mantissa in [0, 1, -1, 6, -40, 3 << 29, -(5 << 40)].map(Int::from) {
        for (mantissa, exponent) in (-70..5).flat_map(|e| [(mantissa.clone(), e), (mantissa.pow(5), e)]) {
            let expected = Rational::new(mantissa.shifted(exponent.max(0)), Int::ONE.shifted((-exponent).max(0)));
            assert_eq!(Rational::dyadic(&mantissa, exponent), expected);
        }
    }
}
