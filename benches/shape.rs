//! The processor time of questions about shape, beside PARI/GP: `cargo bench --bench shape`.
//!
//! Our times include preparing each [`Shape`]. PARI is run as `gp` if that is installed, and every
//! parameter of ours must be among its roots.

use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

use casteljau::{Algebraic, Bezier, Field, ParamCurve, Point, Rational, Real, Shape, Spline};
use cpu_time::ThreadTime;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

const CASES: usize = 500;

/// A coordinate is a whole number of this many bits over 2 to that power, like a random `f64`.
const BITS: u32 = 53;

/// The mean time of `work` on one of the `jobs`, repeated for half a second.
fn time<J, T>(jobs: &[J], work: impl Fn(&J) -> T) -> Duration {
    let (start, mut runs) = (ThreadTime::now(), 0);
    while start.elapsed() < Duration::from_millis(500) {
        jobs.iter().for_each(|job| drop(black_box(work(job))));
        runs += jobs.len() as u32;
    }
    start.elapsed() / runs
}

/// PARI's time for one job and its roots for each, or `None` if it is not installed.
fn pari(work: &str, jobs: &[String]) -> Option<(Duration, Vec<Vec<i64>>)> {
    let mut command = Command::new("gp");
    command.args(["-q", "-f", "-s", "256M"]);
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut gp = piped.spawn().ok()?;
    let script = include_str!("shape/pari.gp");
    let script = format!("{script}\nreport({work}, [{}])\n", jobs.join(", "));
    gp.stdin.take()?.write_all(script.as_bytes()).unwrap();
    let output = gp.wait_with_output().unwrap().stdout;
    let (nanoseconds, roots) = serde_json::from_slice(&output).expect("a reply from gp");
    Some((Duration::from_nanos(nanoseconds), roots))
}

fn point_for_pari(point: &Point) -> String {
    let whole = point * &Rational::from(2).pow(BITS);
    format!("[{}, {}]", whole[0], whole[1])
}

fn curve_for_pari(curve: &Bezier) -> String {
    let points: Vec<_> = curve.points().iter().map(point_for_pari).collect();
    format!("[{}]", points.join(", "))
}

/// Prints a row with both times, after checking our parameters against PARI's roots.
fn compare<J>(name: &str, jobs: &[J], ours: impl Fn(&J) -> Vec<Real>, peer: (&str, Vec<String>)) {
    let own = time(jobs, &ours);
    let Some((theirs, roots)) = pari(peer.0, &peer.1) else {
        return println!("| {name} | {own:.1?} | `gp` is not installed | |");
    };
    for (job, roots) in jobs.iter().zip(roots) {
        for parameter in ours(job).iter().map(Real::to_f64) {
            let agrees = |root: &i64| (*root as f64 - parameter * 1e12).abs() < 2.0;
            let is_end = parameter == 0.0 || parameter == 1.0;
            assert!(is_end || roots.iter().any(agrees), "PARI disagrees on {name}");
        }
    }
    let ratio = theirs.as_secs_f64() / own.as_secs_f64();
    println!("| {name} | {own:.1?} | {theirs:.1?} | {ratio:.1}× |");
}

fn alone<J, T>(name: &str, jobs: &[J], work: impl Fn(&J) -> T) {
    println!("| {name} | {:.1?} | | |", time(jobs, work));
}

fn meetings(c: &Bezier, d: &Bezier) -> Vec<[Real; 2]> {
    Shape::new(c).intersections(&Shape::new(d)).unwrap()
}

/// A uniform cubic spline of so many spans that waves along the x axis.
fn wave(spans: i64, point: &mut impl FnMut() -> Point) -> Spline {
    let points = (0..spans + 3).map(|i| point() + Point::from_ints([i, 0]));
    Spline::new(3, points.collect(), (0..spans + 5).map(Rational::from).collect()).unwrap()
}

fn main() {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[1; 32]);
    let mut coordinate = || Rational::new((random.next_u64() >> (64 - BITS)) as i64, 1 << BITS);
    let mut point = || Point::from([coordinate(), coordinate()]);
    let mut cubic = || Bezier::new((0..4).map(|_| point()).collect()).unwrap();
    let pairs: Vec<_> = (0..CASES).map(|_| (cubic(), cubic())).collect();
    let queries: Vec<_> = pairs.iter().map(|(c, _)| (c, point())).collect();

    println!("| random plane cubics with `f64` coordinates | casteljau | PARI/GP | ratio |");
    println!("|---|---|---|---|");
    let job =
        |(c, d): &(_, _)| format!("meeting_job({}, {})", curve_for_pari(c), curve_for_pari(d));
    let firsts = |(c, d): &(_, _)| meetings(c, d).into_iter().map(|[s, _]| s).collect();
    compare("all pairs {s, t}", &pairs, firsts, ("meet", pairs.iter().map(job).collect()));
    let job =
        |(c, p): &(&_, _)| format!("nearest_job({}, {})", curve_for_pari(c), point_for_pari(p));
    let nearest = |(c, p): &(&Bezier, Point)| Shape::new(*c).nearest(p).unwrap();
    compare("nearest points", &queries, nearest, ("feet", queries.iter().map(job).collect()));

    alone("all pairs, to 128 bits", &pairs, |(c, d)| {
        Vec::from_iter(meetings(c, d).iter().flatten().map(|x| x.bounds(128)))
    });
    alone("all pairs, as `Algebraic` numbers", &pairs, |(c, d)| {
        Vec::from_iter(meetings(c, d).iter().flatten().map(Real::exact))
    });
    let third = Rational::new(1, 3);
    let tangents = Vec::from_iter(pairs.iter().take(50).map(|(c, _)| {
        let at = c.eval(&third).unwrap();
        let along = c.hodograph().unwrap().eval(&third).unwrap();
        let points = vec![at.clone(), at + along, point(), point()];
        (c, Bezier::new(points).unwrap())
    }));
    alone("all pairs, one of them a tangency", &tangents, |(c, d)| meetings(c, d));
    alone("self-intersections", &pairs, |(c, _)| Shape::new(c).self_intersections());
    alone("the tight box", &pairs, |(c, _)| Shape::new(c).bounding_box());
    for (digits, count) in [(12, 50), (100, 20), (1000, 2)] {
        let name = format!("the length to {digits} digits");
        alone(&name, &pairs[..count], |(c, _)| Shape::new(c).arc_length(digits));
    }

    let circle =
        |x: i64| Spline::<Algebraic>::circle(&Point::from_ints([x, 1]), &3.into()).unwrap();
    alone(
        "two circles with weights √2/2, as `Algebraic` numbers",
        &[[0, 2].map(circle)],
        |[c, d]| {
            let pairs = Shape::new(c).intersections(&Shape::new(d)).unwrap();
            Vec::from_iter(pairs.iter().flatten().map(Real::exact))
        },
    );
    for spans in [1000, 10_000] {
        let waves = [[wave(spans, &mut point), wave(spans, &mut point)]];
        let meet = |[c, d]: &[Spline; 2]| Shape::new(c).intersections(&Shape::new(d)).unwrap();
        let name = format!("two splines of {spans} spans, {} pairs", meet(&waves[0]).len());
        alone(&name, &waves, meet);
    }
}
