//! The processor time of common work on `Algebraic` numbers: `cargo bench --bench numbers`.

use std::error::Error;
use std::hint::black_box;
use std::time::Duration;

use casteljau::{
    Algebraic, CubicEnds, Field, Point, Polynomial, Rational, Roots, Spline, chord_knots,
};
use cpu_time::ThreadTime;

/// Repeats `work` for a third of a second, and prints the mean time.
fn measure<T>(name: &str, work: impl Fn() -> T) {
    let (start, mut runs) = (ThreadTime::now(), 0);
    while start.elapsed() < Duration::from_millis(333) {
        let batch = runs / 4 + 1;
        (0..batch).for_each(|_| drop(black_box(work())));
        runs += batch;
    }
    println!("{name:<52}{:>12.2?}", start.elapsed() / runs);
}

fn main() -> Result<(), Box<dyn Error>> {
    let int = |n: i64| Algebraic::from(n);
    let sqrt = |x: Algebraic| x.sqrt().expect("a positive radicand");
    let roots = |radicands: [i64; 3]| radicands.iter().fold(int(0), |s, &n| s + sqrt(int(n)));

    let half = sqrt(int(2)) / int(2);
    measure("build 1/sqrt(2) and compare it with sqrt(2)/2", || {
        assert_eq!(int(1) / sqrt(int(2)), half);
    });
    let (above, below) = (roots([2, 3, 7]), roots([2, 3, 5]));
    measure("divide sums of three square roots", || &above / &below);

    let inner = |sign: i64| sqrt(int(34) + int(2 * sign) * sqrt(int(17)));
    let last = sqrt(int(17) + sqrt(int(153)) - inner(-1) - int(2) * inner(1));
    let gauss = (sqrt(int(17)) - int(1) + inner(-1) + int(2) * last) / int(16);
    let cosine = Algebraic::cos_pi(&Rational::new(2, 17))?;
    measure("prove Gauss's formula for cos(2*pi/17)", || {
        assert_eq!(gauss, cosine);
    });
    let degree = Algebraic::cos_pi(&Rational::new(1, 180))? + int(2);
    measure("divide by 2 + cos(pi/180)", || int(1) / &degree);

    // Two cubics with `f64` coordinates meet at the roots of a polynomial of this degree and size.
    let large = |seed: i64, degree: i64| {
        let coefficient = |k: i64| int((seed + k * k) % 17 - 8) * int(seed + k).pow(60) + int(1);
        Polynomial::new((0..=degree).map(coefficient).collect())
    };
    let first_root = |p: &Polynomial<Algebraic>| p.real_roots().expect("it is not 0").remove(0);
    let nonic = large(101, 9);
    measure("real roots of degree 9, 400-bit coefficients", || nonic.real_roots());
    let (s, t) = (first_root(&nonic), first_root(&large(103, 9)));
    let cubic = Polynomial::new([1, 4, 7, 9].map(|k| int(k).pow(18)).to_vec());
    measure("a cubic at such a root", || cubic.eval(&s));
    measure("order two roots of different polynomials", || s < t);
    let value = cubic.eval(&s);
    measure("divide in the field of such a root", || &s / &value);
    measure("print a number of that field", || value.to_string());

    // The squares of these chords are the primes 2, 5, 13, 17, 29, 37, 41 and 53.
    let chords = [[1, 1], [1, -2], [2, 3], [1, -4], [2, 5], [1, -6], [4, 5], [2, -7]];
    let mut points = vec![Point::<Algebraic>::zero(2)];
    for (count, chord) in (1..).zip(chords) {
        points.push(&points[count - 1] + &Point::from_ints(chord));
        if count >= 5 {
            let knots = chord_knots(&points)?;
            measure(&format!("natural spline on {count} independent chords"), || {
                Spline::cubic(&points, &knots, &CubicEnds::Natural).expect("rising knots")
            });
        }
    }
    Ok(())
}
