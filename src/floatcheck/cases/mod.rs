//! Seeded cases: each is a function of the settings, its operation, its family and its number.

mod draft;
mod draw;
mod family;
mod generate;
mod membership;
mod notes;
mod parameters;
mod shape;
mod shrink;

use serde::{Deserialize, Serialize};

use super::request::Request;
use super::shape::{ShapeRequest, is_clear_of_path};
use super::supplied::{Curves, Item};
use super::{Coverage, Operation, bound, reference};
use crate::random::Random;

use draft::Draft;
use draw::Draw;
pub use family::Family;
pub(super) use membership::TELLING;
pub(super) use shrink::{complexity, is_round, nudged, shrink};

/// A draft may give no valid request, so up to this many are drawn for one case.
const ATTEMPTS: u32 = 24;

/// All that decides which cases a run has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Plan {
    pub(super) seed: u64,
    /// The number of cases of each operation, over all shards.
    pub(super) cases: u64,
    pub(super) families: Vec<Family>,
    /// The number of the shard, counted from 1, and the number of shards.
    pub(super) shard: (u64, u64),
    pub(super) coverage: Coverage,
    /// A digest of the user's own curves, which is all that a baseline stores of them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) curves: Option<String>,
    #[serde(skip)]
    pub(super) supplied: Option<Curves>,
}

/// The cases of one operation in a run.
pub(super) struct Cases {
    operation: Operation,
    seed: u64,
    count: u64,
    shard: (u64, u64),
    /// The subject's coverage, narrowed to this operation.
    pub(super) coverage: Coverage,
    /// Those of the run's families that have cases of this operation.
    pub(super) families: Vec<Family>,
    /// Those of the user's own curves, or paths, that this operation can be asked about.
    supplied: Vec<Item>,
}

/// The name of a case within an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct CaseId {
    pub(super) family: Family,
    pub(super) number: u64,
}

/// A request, with what is needed to shrink it.
pub(super) struct Case {
    pub(super) request: Request,
    /// What the request was made from. A question about shape is shrunk as it is, and has none.
    pub(super) draft: Option<Draft>,
}

impl Plan {
    pub(super) fn cases_of(&self, operation: Operation) -> Cases {
        let coverage = self.coverage.of_operation(operation);
        let supplied =
            self.supplied.as_ref().map_or(Vec::new(), |all| all.usable(operation, &coverage));
        let mut families = self.families.clone();
        families.retain(|&family| match family {
            Family::Supplied => !supplied.is_empty(),
            _ => family.suits(operation, &coverage),
        });
        Cases {
            operation,
            seed: self.seed,
            count: self.cases,
            shard: self.shard,
            coverage,
            families,
            supplied,
        }
    }
}

impl Cases {
    /// The cases of this shard. The families take turns, so that a short run has some of each.
    pub(super) fn ids(&self) -> impl Iterator<Item = CaseId> + use<> {
        let families = self.families.clone();
        let count = families.len() as u64;
        let (part, parts) = self.shard;
        (0..if count == 0 { 0 } else { self.count })
            .map(move |position| (position / count, position % count))
            .filter(move |(number, turn)| (number + turn) % parts + 1 == part)
            .map(move |(number, turn)| CaseId { family: families[turn as usize], number })
    }

    /// The case of that name, unless the coverage is too narrow to hold one.
    pub(super) fn case(&self, id: CaseId) -> Option<Case> {
        let mix = |state: u64, value: u64| Random::new(state ^ value).bits();
        let names = self.operation.name().bytes().chain(id.family.name().bytes());
        let state = names.map(u64::from).fold(mix(self.seed, 0), mix);
        let mut random = Random::new(mix(state, id.number));
        (0..ATTEMPTS).find_map(|attempt| {
            let draw = Draw {
                operation: self.operation,
                family: id.family,
                coverage: &self.coverage,
                attempt,
                random: &mut random,
            };
            if self.operation.is_about_shape() {
                self.shape_case(draw, id)
            } else {
                self.drafted_case(draw, id)
            }
        })
    }

    /// The user's own curve or path that the case is about, if it is about one.
    pub(super) fn supplied(&self, id: CaseId) -> Option<&Item> {
        let index = id.number.checked_rem(self.supplied.len() as u64)?;
        (id.family == Family::Supplied).then(|| &self.supplied[index as usize])
    }

    fn drafted_case(&self, mut draw: Draw, id: CaseId) -> Option<Case> {
        let draft = match self.supplied(id) {
            Some(item) => draw.draft_about(&item.curves[0])?,
            None => draw.draft(id.number)?,
        };
        let request = draft.request(&self.coverage)?;
        // A subject that covers only high degrees may have no well-conditioned case.
        let suits = id.family != Family::Ordinary
            || draw.attempt >= ATTEMPTS / 2
            || bound::is_well_conditioned(&request, self.coverage.precision);
        suits.then_some(Case { request, draft: Some(draft) })
    }

    fn shape_case(&self, mut draw: Draw, id: CaseId) -> Option<Case> {
        let request = match self.supplied(id) {
            Some(_) => shape::question_about(&mut draw, &self.supplied, id.number)?,
            None => shape::question(&mut draw)?,
        };
        Some(Case { request: valid_question(request, &self.coverage)?, draft: None })
    }
}

/// `question` as a request, if it is valid, is within `coverage`, and has an answer that can be judged.
fn valid_question(question: ShapeRequest, coverage: &Coverage) -> Option<Request> {
    let request = Request::Shape(question);
    let is_judged = || match &request {
        Request::Shape(question @ ShapeRequest::Winding { .. }) => {
            is_clear_of_path(question, coverage.precision)
        }
        _ => reference::require_answer(&request).is_ok(),
    };
    let is_valid = request.flaw(coverage.precision).is_none() && coverage.admits_request(&request);
    (is_valid && is_judged()).then_some(request)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::floatcheck::Precision;

    fn plan(cases: u64, coverage: Coverage) -> Plan {
        Plan {
            seed: 0,
            cases,
            families: Family::ALL.to_vec(),
            shard: (1, 1),
            coverage,
            curves: None,
            supplied: None,
        }
    }

    #[test]
    fn every_family_that_suits_has_its_cases() {
        let wide = Coverage::default().empty_end_spans(true);
        let cubic = Coverage::beziers().degrees(3..=3).dimensions(2..=2);
        let lines = Coverage::default().degrees(1..=1).dimensions(1..=2);
        let options = Coverage::splines()
            .degrees(1..=3)
            .exact_ends(true)
            .extreme_magnitudes(true)
            .full_multiplicity(true)
            .end_meetings(true);
        let conventions = wide.clone().unit_knots(true).knot_tolerance(1e-6).max_degree(4);
        let single = [&wide, &options].map(|coverage| coverage.clone().precision(Precision::F32));
        for coverage in [wide, cubic, lines, options, conventions].into_iter().chain(single) {
            let plan = plan(40, coverage);
            for &operation in Operation::ALL {
                let cases = plan.cases_of(operation);
                for id in cases.ids() {
                    assert!(cases.case(id).is_some(), "{operation} {id:?} {:?}", plan.coverage);
                }
            }
        }
    }

    /// A digest of 64 cases of each of those operations.
    fn digest(operations: &[Operation], coverage: Coverage) -> u64 {
        let plan = plan(64, coverage);
        let mut text = String::new();
        for &operation in operations {
            let cases = plan.cases_of(operation);
            text.extend(cases.ids().filter_map(|id| Some(cases.case(id)?.request.to_string())));
        }
        text.bytes().fold(0u64, |sum, byte| sum.wrapping_mul(31).wrapping_add(byte.into()))
    }

    /// Stored baselines name cases by number, so these digests must hold in every release.
    #[test]
    fn the_cases_of_a_seed_never_change() {
        let wide = |precision| Coverage::default().empty_end_spans(true).precision(precision);
        let digests =
            |operations| [Precision::F64, Precision::F32].map(|p| digest(operations, wide(p)));
        assert_eq!(digests(Operation::ALGEBRAIC), [13632896450468010035, 13211087069362687090]);
        assert_eq!(digests(Operation::SHAPE), [7180544368273440318, 11394424638924536897]);
        assert_eq!(
            digests(&[Operation::Offset, Operation::Arc]),
            [14515347452960448186, 9172625644289660062]
        );
    }

    #[test]
    fn each_case_is_in_exactly_one_shard() {
        let whole = plan(100, Coverage::default());
        let shard =
            |part| Plan { shard: (part, 3), ..whole.clone() }.cases_of(Operation::Eval).ids();
        let shared: Vec<_> = (1..=3).flat_map(shard).collect();
        assert_eq!(shared.len(), 100);
        assert!(whole.cases_of(Operation::Eval).ids().all(|id| shared.contains(&id)));
    }
}
