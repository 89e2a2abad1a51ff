mod certificates;
mod faults;
mod special_values;

use std::collections::BTreeSet;

use num_rational::BigRational;

use super::*;
use crate::engine::Engine;
use crate::scalar::{Algebraic, Rational};
use faults::Fault;

fn law(name: &str) -> &'static Law {
    let [law] = select(name).unwrap()[..] else { panic!("`{name}` selects several laws") };
    law
}

fn up_to(degree: usize) -> Options {
    Options::default().with_degree(degree)
}

/// Each fault, and the laws that must catch it.
#[rustfmt::skip]
const CAUGHT: &[(Fault, &[&str])] = &[
    (Fault::BasisDegree, &[
        "bernstein-partition-of-unity", "bernstein-linear-precision", "bernstein-recurrence", "bernstein-symmetry",
        "bernstein-derivative", "nodal-partition-of-unity", "nodal-linear-precision", "nodal-recurrence", "local-support",
        "maximum", "independence",
    ]),
    (Fault::Leak, &[
        "bernstein-form", "nodal-form", "end-points", "rational-partition-of-unity", "rational-linear-precision",
        "weight-scaling", "local-control", "large-weight", "circular-arc",
    ]),
    (Fault::FirstArgument, &["blossom"]),
    (Fault::MirroredRows, &["rows", "subdivision"]),
    (Fault::Binomial, &["rational-derivatives", "rational-end-tangents"]),
    (Fault::SpanLength, &["derivatives", "end-tangents", "continuity", "joint"]),
    (Fault::Class, &["continuity", "classes"]),
    (Fault::Stretched, &["monomial-form", "convex-hull"]),
    (Fault::Ripple, &["convex-hull", "variation-diminishing"]),
    (Fault::FlatEnergy, &["bezier-energy"]),
    (Fault::Maps, &[
        "reversal", "invariance", "parameter-change", "knot-change", "mobius", "restriction", "rational-elevation", "reduction",
    ]),
    (Fault::LazyPolygon, &["bezier-elevation", "by-r", "spline-elevation", "insertion", "removal", "segments"]),
    (Fault::EvenParameters, &[
        "interpolation", "approximation", "natural", "clamped", "bessel", "closed", "hermite",
    ]),
    (Fault::RestingEnds, &["natural", "holladay", "least-energy"]),
    (Fault::PolygonForCurve, &["tight-box", "implicit-equation"]),
    (Fault::RightHalfPlane, &["intersection-affine-map"]),
    (Fault::FirstMeeting, &["intersection-symmetry"]),
];

#[test]
fn every_law_refutes_some_broken_algorithm() {
    let mut uncovered: BTreeSet<_> = catalogue().iter().map(Law::name).collect();
    for (fault, names) in CAUGHT {
        for law in names.iter().flat_map(|name| select(name).unwrap()) {
            let report = run::prove(law, up_to(3), fault);
            assert_eq!(report.status, Status::Refuted, "{fault:?}: {report}");
            assert!(!report.counterexample.unwrap().values().is_empty());
            uncovered.remove(law.name());
        }
    }
    assert_eq!(uncovered, BTreeSet::new());
}

/// The runs at fixed degrees are left out here, so only the step on symbols can show the fault.
#[test]
fn a_broken_step_breaks_the_proof_for_every_degree() {
    for (fault, names) in [
        (
            Fault::FirstArgument,
            "spline-blossom-multi-affinity de-casteljau-bernstein-form spline-convex-hull",
        ),
        (Fault::FirstArgument, "bezier-subdivision spline-knot-insertion spline-blossom-vertices"),
        (Fault::SwappedRatios, "spline-blossom-symmetry bezier-end-points"),
        (Fault::SpanLength, "bezier-joint-conditions spline-end-tangents"),
        (Fault::BasisDegree, "nodal-partition-of-unity"),
    ] {
        for name in names.split(' ') {
            let budget = Budget::new(300_000_000);
            let is_proved = |steps: &dyn algorithms::Algorithms<crate::scalar::Symbolic>| {
                matches!(budget.run(|| induction::prove(name, steps, budget)), Ok(Ok(_)))
            };
            assert!(is_proved(&Library) && !is_proved(&fault), "{name}");
        }
    }
}

#[test]
fn a_fault_refutes_no_law_that_does_not_use_it() {
    for law in
        select("bernstein-symmetry").unwrap().into_iter().chain(select("end-points").unwrap())
    {
        assert_eq!(run::prove(law, up_to(2), &Fault::Maps).status, Status::Proved);
    }
}

/// The reason's two numbers, worked out by the engine from the counterexample.
#[test]
fn a_fault_in_either_path_has_a_counterexample_that_is_real() {
    for fault in [Fault::PlainPath, Fault::FastPath] {
        let report = run::prove(law("de-casteljau-bernstein-form"), up_to(1), &fault);
        let mut engine = Engine::new();
        for (name, value) in report.counterexample.as_ref().unwrap().values() {
            engine.run(&format!("{} = {value}", name.replace('_', ""))).unwrap();
        }
        let reasons = ["x", "y", "z"].map(|x| {
            let value = |leak| engine.eval(&format!("(1 - t)*c0{x} + t*c1{x} + {leak}*c1{x}")).ok();
            Some(format!("the point: found {}, expected {}", value("1/1000")?, value("0")?))
        });
        assert!(report.reason.is_some() && reasons.contains(&report.reason), "{report}");
    }
}

#[test]
fn a_fault_at_one_pattern_of_knots_is_found_there() {
    let law = law("de-boor");
    assert_eq!(run::prove(law, up_to(2), &Fault::DoubleKnot).status, Status::Proved);
    let report = run::prove(law, up_to(3), &Fault::DoubleKnot);
    assert_eq!(report.status, Status::Refuted);
    assert!(
        report.scope.starts_with("degree 3") && report.scope.ends_with("[3, 2, 3]"),
        "{report}"
    );
}

#[test]
fn past_the_budget_a_law_is_not_decided_and_tells_how_far_it_came() {
    let (law, budget) = (law("spline-blossom-symmetry"), Budget::new(5_000_000));
    let report = law.prove(up_to(9).with_budget(budget));
    assert_eq!(report.status, Status::Undecided);
    let reached: usize =
        report.scope.split(';').next().unwrap().rsplit(' ').next().unwrap().parse().unwrap();
    assert!(
        report
            .reason
            .unwrap()
            .starts_with(&format!("not decided at degrees {} to 9: the work budget", reached + 1))
    );
    assert_eq!(law.prove(up_to(reached).with_budget(budget)).status, Status::Proved);
    assert_eq!(law.prove(up_to(9).with_budget(Budget::new(10))).scope, "nothing");
}

/// A user's scalar with no order and no fast paths, whose product is wrong unless it is `SOUND`.
#[derive(Clone, Debug, PartialEq)]
struct Plain<const SOUND: bool>(Rational);

impl<const SOUND: bool> Field for Plain<SOUND> {
    fn from_rational(value: Rational) -> Self {
        Plain(value)
    }

    fn plus(&self, other: &Self) -> Self {
        Plain(&self.0 + &other.0)
    }

    fn minus(&self, other: &Self) -> Self {
        Plain(&self.0 - &other.0)
    }

    fn times(&self, other: &Self) -> Self {
        let product = &self.0 * &other.0;
        Plain(if SOUND { product } else { Rational::from_f64(product.to_f64()).unwrap() })
    }

    fn over(&self, other: &Self) -> Option<Self> {
        self.0.over(&other.0).map(Plain)
    }
}

#[test]
fn a_scalar_without_order_has_the_identities_checked_and_no_more() {
    for law in catalogue().iter().filter(|law| !law.name().ends_with("-spline")) {
        let report = law.check::<Plain<true>>(up_to(1));
        assert_eq!(
            report.status,
            if law.is_identity() { Status::Checked } else { Status::Undecided },
            "{report}"
        );
    }
}

#[test]
fn a_scalar_that_rounds_is_refuted_unless_it_says_so() {
    let law = law("de-casteljau-bernstein-form");
    assert_eq!(law.check::<Plain<false>>(up_to(2)).status, Status::Refuted);
    assert_eq!(law.check::<f64>(up_to(2)).status, Status::Undecided);
}

#[test]
fn the_other_exact_scalars_pass() {
    for law in ["rational-convex-hull", "spline-knot-insertion"].map(law) {
        assert_eq!(law.check::<BigRational>(up_to(1)).status, Status::Checked);
        assert_eq!(law.check::<Algebraic>(up_to(2).with_seed(7)).status, Status::Checked);
    }
}

#[test]
fn a_name_selects_one_law_and_a_word_selects_many() {
    let names = |name| select(name).unwrap().iter().map(|law| law.name()).collect::<Vec<_>>();
    assert_eq!(names("Bézier_Reversal"), ["bezier-reversal"]);
    assert_eq!(names("local"), ["nodal-local-support", "spline-local-control"]);
    assert_eq!(select("holaday").unwrap_err().nearest, "holladay");
    assert_eq!(select("bezier-elevaton").unwrap_err().nearest, "bezier-elevation");
    assert!(select("").is_err());
    assert_eq!(catalogue().iter().map(Law::name).collect::<BTreeSet<_>>().len(), catalogue().len());
}
