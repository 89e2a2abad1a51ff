"""Every failure is a `cj.Error`, and nothing takes the interpreter down."""

import math
import pickle
import subprocess
import sys
import threading
from decimal import Decimal

import numpy as np
import pytest

import casteljau as cj


def test_an_error_has_the_place_and_the_cause():
    with pytest.raises(cj.Error) as caught:
        cj.eval("α + 1/0")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.message, error.line, error.column) == ("division by zero", 1, 5)
    assert str(error).splitlines()[-2:] == ["    α + 1/0", "        ^^^"]


def holding_itself():
    items = []
    items += [items, items]
    return items


def nested(depth, wrap):
    value = 1
    for _ in range(depth):
        value = wrap(value)
    return value


FAILURES = [
    (r"`P\[1\]\[0\]`: nan is not a finite", lambda: cj.bezier([(0, 0), (math.nan, 1)])),
    (r"`W\[0\]`: inf is not a finite", lambda: cj.bezier([0], np.array([np.inf]))),
    ("`complex` is not a value", lambda: cj.sqrt(1j)),
    ("`NoneType` is not a value", lambda: cj.Value([None])),
    ("`dict` is not a value", lambda: cj.Value(1) + {}),
    ("not a value", lambda: cj.Value(np.ma.array([1, 2], mask=[0, 1]))),
    ("dates and times", lambda: cj.Value(np.array([1], dtype="datetime64[ns]"))),
    ("a tuple is a point", lambda: cj.bezier(((0, 0), (1, 1)))),
    ("a tuple is a point", lambda: cj.Value(())),
    ("a point is a tuple", lambda: cj.bezier([[0, 0], [1, 1]])),
    ("hold itself", lambda: cj.Value(holding_itself())),
    ("nesting", lambda: cj.Value(nested(5000, lambda it: [it]))),
    ("nesting", lambda: nested(200, lambda it: cj.Value([it]))),
    ("nesting", lambda: cj.eval("(" * 100_000 + "1" + ")" * 100_000)),
    ("budget", lambda: nested(60, lambda it: cj.Value([it, it]))),
    ("one argument", lambda: cj.Value(range(10**30))),
    ("one argument", lambda: cj.Value(np.broadcast_to(0, (10**6, 10**6)))),
    ("one argument", lambda: cj.Value(np.empty((10**12, 0)))),
    ("number size", lambda: cj.Value(1 << 10**8)),
    ("limit", lambda: cj.Value(Decimal("1e999999999"))),
    ("limit", lambda: cj.Value(10) ** 10**9),
    ("length of an expression", lambda: cj.eval("1+" * 3_000_000 + "1")),
    ("surrogate", lambda: cj.eval("\ud800")),
    ("must be a string", lambda: cj.eval(3)),
    ("too large for a float", lambda: float(cj.Value(10**400))),
    ("no symbols", lambda: float(cj.Value("t"))),
    ("cannot be called", lambda: cj.Value("t^2")(2)),
    ("has no items", lambda: list(cj.bezier([0, 1]))),
    ("must be an integer", lambda: cj.Value([1])[0.5]),
    ("outside a list", lambda: cj.Value([1])[10**30]),
    ("not a symbol", lambda: cj.symbols("xy")),
    ("from 1 to", lambda: cj.budget(0).__enter__()),
    ("at assumption:1", lambda: cj.prove("x == x", assume=["x >"])),
    ("at claim:1", lambda: cj.prove("x ==")),
    ("nowhere", lambda: cj.check("nowhere", "a", "1")),
    ("nowhere.toml", lambda: cj.check("nowhere.toml", "a", "1")),
    ("its parts are a, b, c", lambda: cj.check("problema-3.1", "z", "1")),
    ("comes before", lambda: cj.check("problema-3.1", "a", "1", earlier={"b": "1"})),
    ("the languages are", lambda: cj.check("problema-3.1", "a", "1", lang="fr")),
]


@pytest.mark.parametrize(("cause", "call"), FAILURES)
def test_bad_input_is_an_error(cause, call):
    with pytest.raises(cj.Error, match=cause):
        call()


def test_the_budget_can_be_raised():
    def doubled():
        return nested(24, lambda it: cj.Value([it, it]))

    with cj.budget(100):
        assert len(doubled()) == 2
    with pytest.raises(cj.Error, match="budget"):
        doubled()


def test_other_threads_run_during_the_work():
    # With this interval, a thread gets the lock only if the one that has it gives it up.
    interval, events = sys.getswitchinterval(), []
    worker = threading.Thread(target=lambda: events.append(cj.eval("sum(i, i, 1, 200000)")))
    sys.setswitchinterval(1000)
    try:
        worker.start()
        events.append("main")
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert [str(event) for event in events] == ["main", str(200_000 * 200_001 // 2)]


def printed_by(program):
    return subprocess.check_output([sys.executable, "-c", program], text=True, timeout=300)


def test_a_thread_with_a_small_stack_is_enough():
    program = """
import threading, casteljau as cj
threading.stack_size(128 << 10)
threading.Thread(target=lambda: print(cj.eval("abs(" * 95 + "-2" + ")" * 95))).start()
"""
    assert printed_by(program) == "2\n"


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
def test_parallel_work_goes_on_after_a_fork():
    program = """
import os, signal, casteljau as cj
class Subject:
    def eval(self, curve, at):
        return curve.points[0]
cj.floatcheck(Subject(), cases=20, degrees=1)
if os.fork() == 0:
    signal.alarm(200)
    print(cj.floatcheck(Subject(), cases=20, degrees=1).operations[0].status)
else:
    os.wait()
"""
    assert printed_by(program) == "fail\n"
