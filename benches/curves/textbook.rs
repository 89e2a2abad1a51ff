//! The algorithms as a textbook gives them, with nothing of the library's but the field operations.

use casteljau::{Field, Point};

use crate::work::{Task, Work};

pub fn run<S: Field>(work: &Work<S>) -> Vec<Point<S>> {
    match work.task {
        Task::Evaluate => work.parameters.iter().map(|t| de_casteljau(&work.points, t)).collect(),
        Task::Interpolate => interpolate(&work.points, &work.parameters),
        Task::Natural => natural(&work.points),
        Task::Weighted => unreachable!("curves with weights are compared with FLINT alone"),
    }
}

fn de_casteljau<S: Field>(points: &[Point<S>], t: &S) -> Point<S> {
    let s = S::one().minus(t);
    let coordinate = |k: usize| {
        let mut row: Vec<S> = points.iter().map(|point| point[k].clone()).collect();
        for length in (1..row.len()).rev() {
            for i in 0..length {
                row[i] = row[i].times(&s).plus(&row[i + 1].times(t));
            }
        }
        row.swap_remove(0)
    };
    (0..points[0].dimension()).map(coordinate).collect()
}

/// Gaussian elimination on the Bernstein matrix, which needs no pivoting at rising nodes in [0, 1].
fn interpolate<S: Field>(points: &[Point<S>], nodes: &[S]) -> Vec<Point<S>> {
    let n = points.len() - 1;
    let equation = |(t, point): (&S, &Point<S>)| {
        let mut binomial = 1;
        let bernstein = (0..=n as u32).map(|i| {
            let value =
                S::from_int(binomial).times(&t.pow(i)).times(&S::one().minus(t).pow(n as u32 - i));
            binomial = binomial * (n as i64 - i64::from(i)) / i64::from(i + 1);
            value
        });
        bernstein.chain(point.iter().cloned()).collect()
    };
    let mut rows: Vec<Vec<S>> = nodes.iter().zip(points).map(equation).collect();
    for k in 0..n {
        let (done, rest) = rows.split_at_mut(k + 1);
        for row in rest {
            let factor = row[k].over(&done[k][k]).unwrap();
            for (x, y) in row.iter_mut().zip(&done[k]).skip(k) {
                *x = x.minus(&factor.times(y));
            }
        }
    }
    let mut polygon = points.to_vec();
    for (k, row) in rows.iter().enumerate().rev() {
        let right = Point::new(row[n + 1..].iter().cloned());
        polygon[k] =
            (k + 1..=n).fold(right, |rest, j| rest - &polygon[j] * &row[j]).over(&row[k]).unwrap();
    }
    polygon
}

/// The tridiagonal sweep on bᵢ₋₁ + 4bᵢ + bᵢ₊₁ = 6aᵢ, with b equal to a at both ends.
fn natural<S: Field>(points: &[Point<S>]) -> Vec<Point<S>> {
    let last = points.len() - 1;
    let (mut b, mut factors) = (points.to_vec(), vec![S::zero(); last]);
    for i in 1..last {
        factors[i] = S::one().over(&S::from_int(4).minus(&factors[i - 1])).unwrap();
        b[i] = (&points[i] * &S::from_int(6) - &b[i - 1]) * &factors[i];
    }
    for i in (1..last).rev() {
        b[i] = &b[i] - &b[i + 1] * &factors[i];
    }
    let near =
        |end: usize, next: usize| (&b[end] + &b[end] + &b[next]).over(&S::from_int(3)).unwrap();
    let (second, second_last) = (near(0, 1), near(last, last - 1));
    b.insert(last, second_last);
    b.insert(1, second);
    b
}
