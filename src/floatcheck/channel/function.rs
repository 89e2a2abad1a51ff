//! A subject that answers the lines of the protocol in this process, as a Python object does.

use std::sync::Arc;
use std::time::Duration;

use super::process::judging_options;
use super::{Channel, Response, Target};
use crate::floatcheck::Coverage;
use crate::floatcheck::fault::{Fault, FaultKind};
use crate::floatcheck::protocol::read_reply;
use crate::floatcheck::request::Request;

struct Function<A, R> {
    answer: A,
    replay: R,
}

impl Target {
    /// `answer` must give up by itself, with `None`, after the time that it is allowed.
    pub(crate) fn function(
        coverage: Coverage,
        answer: impl FnMut(&str, Duration) -> Option<String> + 'static,
        replay: impl Fn(&str, Vec<String>) -> String + 'static,
    ) -> Self {
        Target { channel: Box::new(Function { answer, replay }), coverage, progress: None }
    }
}

impl<A: FnMut(&str, Duration) -> Option<String>, R: Fn(&str, Vec<String>) -> String> Channel
    for Function<A, R>
{
    fn ask(
        &mut self,
        requests: &Arc<[Request]>,
        timeout: Duration,
        _: &mut dyn FnMut(usize),
    ) -> Vec<Response> {
        let mut responses = Vec::new();
        for request in requests.iter() {
            let Some(reply) = (self.answer)(&request.to_string(), timeout) else {
                let message = format!("no result within {timeout:?}");
                responses.push(Response::Fault(Fault::new(FaultKind::Hang, message)));
                break;
            };
            responses.push(read_reply(request.operation(), &reply));
        }
        responses
    }

    fn replay(&self, request: &str, coverage: &Coverage) -> String {
        (self.replay)(request, judging_options(coverage))
    }
}
