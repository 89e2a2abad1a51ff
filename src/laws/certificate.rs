//! What a proof consists of. A lemma gets in only through the checker.

use std::sync::Arc;

use serde::{Serialize, Serializer};

use crate::notation::{Comparison, Expr};
use crate::proof::checker::{Cells, Decomposition, Fact, Goal, Proof, Theory};
use crate::proof::search;
use crate::proof::terms::{Linear, Term};

/// The steps of a proof, as the checker read them. It serialises as the `certificate` of
/// `casteljau prove --json`.
#[derive(Clone, Debug)]
pub struct Certificate {
    pub(super) parts: Arc<[Part]>,
    /// The tables and facts that the proofs refer to by number.
    #[cfg_attr(not(feature = "course"), allow(dead_code))]
    pub(super) theory: Theory,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "part", rename_all = "snake_case")]
pub(super) enum Part {
    /// A law was run with symbols for its data, and its two sides came out the same.
    Runs {
        scope: String,
    },
    /// A table, which is the next fact.
    Definition {
        statement: Expr,
        region: Expr,
    },
    Assumption {
        statement: Expr,
    },
    /// A claim of fixed degree, which the parts after it prove.
    Claim {
        statement: Expr,
        region: Expr,
    },
    Lemma {
        statement: Expr,
        region: Expr,
        /// Whether it is the next fact.
        is_fact: bool,
        #[serde(skip)]
        goal: Box<Goal>,
        proof: Proof,
    },
    /// A claim was evaluated where `case` holds, and came out true or had no value.
    Evaluation {
        case: Expr,
        has_value: bool,
    },
    /// Where `case` holds, a claim is false only if `condition` is true, which it never is.
    Decomposition {
        case: Expr,
        /// Whether `condition` is only that the assumptions hold.
        is_ruled_out: bool,
        condition: Expr,
        decomposition: Decomposition,
        #[serde(skip)]
        cells: Cells,
    },
}

impl Part {
    pub fn definition(fact: &Fact) -> Part {
        Part::Definition { statement: equation(fact), region: (&fact.region).into() }
    }

    /// The lemma that `goal` holds, if the search finds a proof that the checker accepts. A term
    /// is shown not to be 0 by its sign.
    pub fn lemma(theory: &Theory, goal: Goal) -> Option<Part> {
        if goal.relation == Comparison::NotEqual {
            let signed = [goal.term.clone(), Term::from(0).minus(goal.term.clone())];
            let positive = |term| Goal { term, relation: Comparison::Greater, ..goal.clone() };
            return signed.into_iter().find_map(|term| Part::lemma(theory, positive(term)));
        }
        let proof = search::prove(theory, &goal)?;
        theory.check(&goal, &proof).ok()?;
        let statement = Expr::from(&goal.term).compared(goal.relation, (&Linear::default()).into());
        Some(Part::Lemma {
            statement,
            region: (&goal.region).into(),
            is_fact: false,
            goal: goal.into(),
            proof,
        })
    }

    /// The lemma in the words of the `claim` that it was read from.
    pub fn stating(mut self, claim: &Expr) -> Part {
        if let Part::Lemma { statement, .. } = &mut self {
            *statement = claim.clone();
        }
        self
    }

    /// [`Part::lemma`] for a fact, which is added to the theory.
    pub fn fact(theory: &mut Theory, fact: Fact) -> Option<Part> {
        let (goal, statement, region) = (fact.goal(), equation(&fact), (&fact.region).into());
        let proof = search::prove(theory, &goal)?;
        theory.add(fact, &proof).ok()?;
        Some(Part::Lemma { statement, region, is_fact: true, goal: goal.into(), proof })
    }
}

fn equation(fact: &Fact) -> Expr {
    Expr::from(&Term::Call(fact.entry.clone())).compared(Comparison::Equal, (&fact.value).into())
}

impl PartialEq for Certificate {
    fn eq(&self, other: &Self) -> bool {
        self.parts == other.parts
    }
}

impl Eq for Certificate {}

impl Serialize for Certificate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Versioned<'a> {
            version: u32,
            parts: &'a [Part],
        }
        Versioned { version: 1, parts: &self.parts }.serialize(serializer)
    }
}
