//! Seeded cases: each is a function of the settings, its operation, its family and its number.

mod draft;
mod family;
mod generate;
mod notes;
mod shrink;

use serde::{Deserialize, Serialize};

use super::request::Request;
use super::{Coverage, Operation, bound};
use crate::random::Random;

pub(super) use draft::Draft;
pub use family::Family;
pub(super) use shrink::{complexity, shrink};

/// The drafts tried for one case; the later ones are plainer.
const ATTEMPTS: u32 = 24;

/// All that decides which cases a run has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Plan {
    pub(super) seed: u64,
    /// For each operation, over all shards.
    pub(super) cases: u64,
    pub(super) families: Vec<Family>,
    /// Which part of how many, from 1.
    pub(super) shard: (u64, u64),
    pub(super) coverage: Coverage,
}

/// The name of a case within an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct CaseId {
    pub(super) family: Family,
    pub(super) number: u64,
}

impl Plan {
    /// The cases of this shard. The families that suit take turns.
    pub(super) fn ids(&self, operation: Operation) -> impl Iterator<Item = CaseId> + use<> {
        let mut families = self.families.clone();
        families.retain(|family| family.suits(operation, &self.coverage));
        let count = families.len() as u64;
        let (part, parts) = self.shard;
        (0..if count == 0 { 0 } else { self.cases })
            .map(move |position| (position / count, position % count))
            .filter(move |(number, turn)| (number + turn) % parts + 1 == part)
            .map(move |(number, turn)| CaseId {
                family: families[turn as usize],
                number,
            })
    }

    /// The case of that name, unless the coverage is too narrow to hold one.
    pub(super) fn case(&self, operation: Operation, id: CaseId) -> Option<(Draft, Request)> {
        let mix = |state: u64, value: u64| Random::new(state ^ value).bits();
        let names = operation.name().bytes().chain(id.family.name().bytes());
        let state = names.map(u64::from).fold(mix(self.seed, 0), mix);
        let mut random = Random::new(mix(state, id.number));
        (0..ATTEMPTS).find_map(|attempt| {
            let draft = generate::draft(operation, id, &self.coverage, attempt, &mut random)?;
            let request = draft.request(&self.coverage)?;
            // A subject that covers only high degrees may have no well-conditioned case.
            let suits = id.family != Family::Ordinary
                || attempt >= ATTEMPTS / 2
                || bound::is_well_conditioned(&request, self.coverage.precision);
            suits.then_some((draft, request))
        })
    }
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
        }
    }

    #[test]
    fn every_family_that_suits_has_its_cases() {
        let wide = Coverage::default().empty_end_spans(true);
        let cubic = Coverage::beziers().degrees(3..=3).dimensions(2..=2);
        let lines = Coverage::default().degrees(1..=1).dimensions(1..=1);
        for coverage in [wide.clone().precision(Precision::F32), wide, cubic, lines] {
            let plan = plan(48, coverage);
            for &operation in Operation::ALL {
                for id in plan.ids(operation) {
                    assert!(
                        plan.case(operation, id).is_some(),
                        "{operation} {id:?} {plan:?}"
                    );
                }
            }
        }
    }

    /// Stored baselines name cases by number. If this fails, their format needs a new version.
    #[test]
    fn the_cases_of_a_seed_never_change() {
        let digest = |precision| {
            let plan = plan(
                64,
                Coverage::default()
                    .empty_end_spans(true)
                    .precision(precision),
            );
            let mut text = String::new();
            for &operation in Operation::ALL {
                let cases = plan
                    .ids(operation)
                    .filter_map(|id| plan.case(operation, id));
                text.extend(cases.map(|(_, request)| request.to_string()));
            }
            (text.bytes()).fold(0u64, |sum, byte| {
                sum.wrapping_mul(31).wrapping_add(byte.into())
            })
        };
        assert_eq!(
            [Precision::F64, Precision::F32].map(digest),
            [13632896450468010035, 13211087069362687090]
        );
    }

    #[test]
    fn shards_share_out_every_case_once() {
        let whole = plan(100, Coverage::default());
        let shard = |part| {
            Plan {
                shard: (part, 3),
                ..whole.clone()
            }
            .ids(Operation::Eval)
        };
        let shared: Vec<_> = (1..=3).flat_map(shard).collect();
        assert_eq!(shared.len(), 100);
        assert!(whole.ids(Operation::Eval).all(|id| shared.contains(&id)));
    }
}
