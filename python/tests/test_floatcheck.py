"""The float check of an object in this process."""

import json
import signal
import subprocess
import sys
import threading
from types import SimpleNamespace

import numpy as np
import pytest

import casteljau as cj

CUBICS = {"degrees": 3, "without": ["splines", "weights"], "cases": 20, "timeout": 60}


class Sound:
    def eval(self, curve, t):
        points = np.array(curve.points)
        while len(points) > 1:
            points = (1 - t) * points[:-1] + t * points[1:]
        return points[0]


class Backwards(Sound):
    def eval(self, at, curve):
        return {"point": super().eval(curve, 1 - at)}


def test_sound_code_passes():
    report = cj.floatcheck(Sound(), **CUBICS)
    report.assert_passed()
    checked = [(it.op, it.status, it.cases) for it in report.operations if it.cases]
    assert checked == [("eval", "pass", 20)]


def test_a_failure_shows_a_reproducer_that_replays():
    report = cj.floatcheck(Backwards(), **CUBICS, exact_ends=True, precision="f32")
    with pytest.raises(AssertionError) as caught:
        report.assert_passed()
    reproducer = report.operations[0].reproducer
    assert isinstance(caught.value, cj.Error) and reproducer.replay in str(caught.value)
    assert reproducer.replay.endswith(", precision='f32', exact_ends=True)")
    assert not eval(reproducer.replay, {"cj": cj, "subject": Backwards()})
    assert eval(reproducer.replay, {"cj": cj, "subject": Sound()})


def test_every_operation_of_the_command_takes_a_bare_result():
    command = ["casteljau", "floatcheck", "--serve", "f64"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **pipes) as own:

        class Everything:
            def __getattr__(self, op):
                def method(**request):
                    print(json.dumps({"op": op, **request}), file=own.stdin, flush=True)
                    (result,) = json.loads(own.stdout.readline()).values()
                    return result

                return method

        report = cj.floatcheck(Everything(), cases=3, family="ordinary", degrees=(2, 3), timeout=60)
    assert len(report.operations) >= 22
    assert {it.status for it in report.operations} == {"pass"}, report


def raising(error):
    def method(curve, at):
        raise error

    return method


@pytest.mark.parametrize(
    ("method", "fault", "words"),
    [
        (raising(ZeroDivisionError("no span")), "error", "ZeroDivisionError: no span"),
        (raising(SystemExit(3)), "error", "SystemExit"),
        (lambda curve, at: None, "garbled", "point"),
        (lambda curve, at: [1j, 0], "error", "complex"),
        (lambda curve: 0, "error", "TypeError"),
    ],
)
def test_what_a_subject_does_wrong_is_a_finding(method, fault, words):
    reproducer = cj.floatcheck(SimpleNamespace(eval=method), **CUBICS).operations[0].reproducer
    assert reproducer.fault == fault and words in reproducer.message


def test_a_nan_fails_and_so_does_a_check_of_nothing():
    nan = SimpleNamespace(eval=lambda curve, at: np.array(curve.points[0]) * np.nan)
    assert cj.floatcheck(nan, **CUBICS).operations[0].failures == 20
    report = cj.floatcheck(SimpleNamespace(eval=raising(NotImplementedError())), **CUBICS)
    assert not report and report.operations[0].status == "unsupported"


def spin(curve, at):
    while True:
        pass


def assert_threads_end():
    for thread in set(threading.enumerate()) - {threading.current_thread()}:
        thread.join(60)
        assert not thread.is_alive()


def test_a_hang_is_a_finding_and_is_stopped():
    report = cj.floatcheck(SimpleNamespace(eval=spin), **CUBICS | {"timeout": 0.05})
    assert report.operations[0].reproducer.fault == "hang"
    assert_threads_end()


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_ctrl_c_ends_the_check():
    def interrupt(curve, at):
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        spin(curve, at)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        cj.floatcheck(SimpleNamespace(eval=interrupt), **CUBICS | {"timeout": 5})
    signal.signal(signal.SIGINT, previous)
    assert_threads_end()


def test_a_baseline_lets_known_failures_pass(tmp_path):
    baseline, page = tmp_path / "floats.json", tmp_path / "report.html"
    assert not cj.floatcheck(Backwards(), **CUBICS, save_baseline=baseline, html=page)
    assert "<svg" in page.read_text(encoding="utf-8")
    cj.floatcheck(Backwards(), baseline=baseline, timeout=60).assert_passed()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"degres": 3}, "similar argument exists: `degrees`"),
        ({"degrees": range(99)}, "`degrees`.* from 1 to 40"),
        ({"op": ["evaluate"]}, "eval"),
        ({"shard": (3, 2)}, "`shard`"),
        ({"baseline": "nowhere.json"}, "nowhere.json"),
        ({"replay": "{"}, "cannot replay"),
    ],
)
def test_a_bad_option_is_an_error(options, cause):
    with pytest.raises(cj.Error, match=cause):
        cj.floatcheck(Sound(), **options)


def test_a_subject_needs_an_operation():
    with pytest.raises(cj.Error, match="eval, derivative"):
        cj.floatcheck(object())
