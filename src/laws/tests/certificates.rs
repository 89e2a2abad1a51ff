//! The search and the checker alone, without the small degrees that `prove` tries first.

use crate::budget::Budget;
use crate::engine::{Engine, Value};
use crate::laws::general::Reader;
use crate::notation::Comparison::{Greater, Less, LessOrEqual};
use crate::proof::checker::{Condition, Goal, Opening, Proof, Rule, Theory};
use crate::proof::search::prove;
use crate::proof::terms::{Linear, Normalizer, Region, Term, whole};
use crate::proof::{Solved, solve};
use crate::random::Random;
use crate::scalar::Symbolic;

const TRUE: &[&str] = &[
    "sum(bernstein(n, i, t), i, 0, n) == 1",
    "sum(i*bernstein(n + 1, i, t), i, 0, n + 1) == (n + 1)*t",
    "sum(binomial(i, k), i, 0, n) == binomial(n + 1, k + 1)",
    "sum((-1)^i*binomial(n + 1, i), i, 0, n + 1) == 0",
    "sum(binomial(n, i)/(i + 1), i, 0, n) == (2^(n + 1) - 1)/(n + 1)",
    "sum(i*factorial(i + 0), i, 0, n) == factorial(n + 1) - 1",
    "sum((c_(i + 1) - c_i)*t^i, i, 0, n) == c_(n + 1)*t^n - c_0 + (1 - t)*sum(c_i*t^(i - 1), i, 1, n)",
    "t*bernstein(n, k, t) == (k + 1)/(n + 1)*bernstein(n + 1, k + 1, t)",
];

fn reader<'a>(text: &str) -> (Reader<'a>, crate::notation::Expr) {
    let expr = Engine::new().parse(text).unwrap();
    (Reader::new(&expr, &["n", "k"].map(String::from)), expr)
}

fn goal(claim: &str) -> Option<Goal> {
    let (mut reader, claim) = reader(claim);
    reader.goals(&claim, reader.region.clone()).ok()?.pop()
}

/// The value of a text at each small n and k at which the engine gives it one.
fn values(text: &str) -> impl Iterator<Item = ([i64; 2], Value)> {
    (0..6).flat_map(|n| (0..6).map(move |k| [n, k])).filter_map(move |[n, k]| {
        let mut engine = Engine::new();
        engine.bind("n", Symbolic::from(n).into());
        engine.bind("k", Symbolic::from(k).into());
        Some(([n, k], engine.eval(text).ok()?))
    })
}

fn is_accepted(goal: &Goal, proof: &Proof) -> bool {
    Budget::DEFAULT.run(|| Theory::default().check(goal, proof)) == Ok(Ok(()))
}

#[test]
fn no_false_neighbour_of_a_true_claim_is_proved() {
    let (mut random, mut refutable) = (Random::new(3), 0);
    for claim in TRUE {
        let own = prove(&Theory::default(), &goal(claim).unwrap()).expect(claim);
        let places: Vec<_> = claim.match_indices(['0', '1', '+']).collect();
        for _ in 0..8 {
            let (at, old) = places[random.between(0, places.len() as i64 - 1) as usize];
            let new = if old == "+" { "-".into() } else { random.between(0, 2).to_string() };
            let near = format!("{}{new}{}", &claim[..at], &claim[at + 1..]);
            let is_false = values(&near).any(|(_, value)| value == Value::Bool(false));
            let Some(goal) = goal(&near).filter(|_| is_false) else { continue };
            let found = Budget::new(50_000_000).run(|| prove(&Theory::default(), &goal));
            assert!(found.ok().flatten().is_none() && !is_accepted(&goal, &own), "{near}");
            refutable += 1;
        }
    }
    assert!(refutable > 30, "{refutable}");
}

/// Every proof that differs from this one by one slip.
fn damaged(proof: &Proof) -> Vec<Proof> {
    let with = |rule| Proof { rule, premises: proof.premises.clone() };
    let mut all = Vec::new();
    match proof.rule.clone() {
        Rule::Normalize => return all,
        Rule::Induct { measure, instances } => {
            let doubled =
                instances.iter().map(|(at, m)| (at.clone(), Term::add([m.clone(), m.clone()])));
            all.push(with(Rule::Induct { measure: measure.clone(), instances: doubled.collect() }));
            all.push(with(Rule::Induct { measure: &measure * -1, instances }));
            // The goal follows from itself, but not at a lower measure.
            let circular = Rule::Induct { measure, instances: vec![(Vec::new(), 1.into())] };
            all.push(Proof {
                rule: circular,
                premises: vec![Proof { rule: Rule::Normalize, premises: Vec::new() }],
            });
        }
        Rule::Telescope(own) => {
            let index = Linear::variable(&own.index);
            let inverse = Term::from((&index - &own.cuts[0]).polynomial()).inverse();
            for (k, g) in own.antidifferences.iter().enumerate() {
                // The second changes no normal form, and has a pole at the first cut.
                for slip in [index.polynomial().into(), inverse.clone().minus(inverse.clone())]
                    .into_iter()
                    .take(if k == 0 { 2 } else { 1 })
                {
                    let mut other = own.clone();
                    other.antidifferences[k] = g.clone().map(|g| Term::add([g, slip]));
                    all.extend(g.is_some().then(|| with(Rule::Telescope(other))));
                }
            }
            let mut other = own.clone();
            other.openings.fill(Opening::At(&index * 2));
            all.push(with(Rule::Telescope(other)));
        }
        _ => {}
    }
    all.extend([Rule::Normalize, Rule::Undefined].map(|rule| Proof { rule, premises: Vec::new() }));
    for (k, premise) in proof.premises.iter().enumerate() {
        let replaced = |by: &[Proof]| [&proof.premises[..k], by, &proof.premises[k + 1..]].concat();
        let each = damaged(premise).into_iter().map(|it| replaced(&[it])).chain([replaced(&[])]);
        all.extend(each.map(|premises| Proof { rule: proof.rule.clone(), premises }));
    }
    all
}

#[test]
fn a_damaged_certificate_is_rejected() {
    for claim in TRUE {
        let goal = goal(claim).unwrap();
        let proof = prove(&Theory::default(), &goal).unwrap();
        assert!(is_accepted(&goal, &proof), "{claim}");
        damaged(&proof).iter().for_each(|it| assert!(!is_accepted(&goal, it), "{claim}: {it:?}"));
    }
}

#[test]
fn a_decomposition_that_leaves_a_factor_out_is_rejected() {
    let sign = |text, relation| {
        Condition::of(&Engine::new().eval(text).unwrap().numbers().unwrap()[0], relation)
    };
    let disc =
        |line| Condition::All(vec![sign("(x - 3)^2 + (y - 3)^2 - 1", LessOrEqual).unwrap(), line]);
    let [apart, meeting] = [Greater, Less].map(|side| disc(sign("x*y - 14", side).unwrap()));
    let Solved::Nowhere(certificate, _) = solve(&apart) else { panic!() };
    assert!(matches!(certificate.refute(&meeting), Err(Some(_))));
    for k in 0..certificate.factors.len() {
        let mut other = certificate.clone();
        other.factors[k] += Symbolic::from(1);
        assert_eq!(other.refute(&apart), Err(None));
    }
    let mut short = certificate;
    short.factors.truncate(2);
    assert_eq!(short.refute(&apart), Err(None));
}

/// A formula in n, k and t. `@` is a whole number, and `?` a smaller formula.
fn formula(random: &mut Random, depth: u32) -> String {
    #[rustfmt::skip]
    const PARTS: &[&str] = &[
        "bernstein(@, @, t)", "bernstein(@, @, 0)", "binomial(@, @)", "(2t - 2)^(@)", "0^(@)", "factorial(@)", "1/(@)",
        "?*?", "(? - ?)", "diff(?, t)", "subs(?, t, 1)", "integrate(?, t, 0, 1)", "integrate(?, t, x, 2)", "sum(?, k, @, @)",
        "bezier(table(?, k, 0, n))(t)", "derivative(elevate(reverse(bezier(table(?, k, 1, @))), 2), 0)",
    ];
    let mut pick = |from: &[&'static str]| from[random.between(0, from.len() as i64 - 1) as usize];
    let part = pick(if depth == 0 { &PARTS[..7] } else { &PARTS[7..] });
    let wholes: Vec<_> =
        (0..2).map(|_| pick(&["n", "k", "n - k", "n + 1", "k - 1", "2", "n + k"])).collect();
    let part = wholes.iter().fold(part.to_owned(), |part, whole| part.replacen('@', whole, 1));
    (0..2).fold(part, |part, _| {
        if depth == 0 { part } else { part.replacen('?', &formula(random, depth - 1), 1) }
    })
}

#[test]
fn a_term_has_the_value_that_the_engine_gives_at_small_degrees() {
    let (mut random, mut compared) = (Random::new(5), 0);
    for round in 0..120 {
        let text = formula(&mut random, 1 + round % 2);
        let (mut reader, expr) = reader(&text);
        let Ok(term) = reader.term(&expr) else { continue };
        for ([n, k], value) in values(&text).filter(|([n, k], _)| n + k < 4) {
            let at = term.substituted(&[(whole("n"), n.into()), (whole("k"), k.into())]);
            let found = Normalizer::default().normal_form(&at, &Region::default());
            assert_eq!(found.map(Value::from), Ok(value), "{text} at {n}, {k}");
            compared += 1;
        }
    }
    assert!(compared > 400, "{compared}");
}
