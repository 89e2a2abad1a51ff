"""The wheel's command behaves as the binary does; and its prompt, which needs a terminal."""

import os
import signal
import subprocess
import sys
from importlib.metadata import version
from subprocess import PIPE

import pexpect
import pytest

import casteljau as cj

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and a terminal")


def run(*args):
    return subprocess.run(["casteljau", *args], capture_output=True, text=True, check=False)


def test_the_exit_status_is_kept():
    claims = ["x == x", "x == 1", "x =="]
    assert [run("prove", "--claim", claim).returncode for claim in claims] == [0, 1, 2]
    assert run("--no-such-option").returncode == run("eval", b"\xff").returncode == 2


def test_there_is_one_version():
    assert run("--version").stdout.split() == ["casteljau", cj.__version__]
    assert version("casteljau") == cj.__version__


def test_a_closed_pipe_is_no_failure():
    command = ["casteljau", "eval", "table(i, i, 1, 50000)"]
    with subprocess.Popen(command, stdout=PIPE, stderr=PIPE) as child:
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 0)


def test_ctrl_c_ends_it_at_once():
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen(["casteljau", "eval", "-"], stdin=PIPE, stdout=PIPE) as child:
        signal.signal(signal.SIGINT, previous)
        os.write(child.stdin.fileno(), b"1\n")
        assert child.stdout.readline() == b"1\n"
        child.send_signal(signal.SIGINT)
        assert child.wait(60) == -signal.SIGINT


def test_the_deepest_expression_fits_a_small_stack():
    script = 'ulimit -s 512; casteljau eval "$0"'
    assert (
        subprocess.check_output(["/bin/sh", "-c", script, "abs(" * 95 + "-2" + ")" * 95]) == b"2\n"
    )


def test_the_prompt_completes_remembers_and_goes_on(tmp_path):
    def converse(*exchanges):
        env = os.environ | {"HOME": str(tmp_path), "TERM": "xterm"}
        prompt = pexpect.spawn("casteljau", ["eval"], env=env, timeout=120, encoding="utf-8")
        for keys, shown in exchanges:
            prompt.expect_exact("\x1b[?2004h")  # The editor has taken over the terminal.
            prompt.send(keys)
            prompt.expect_exact(shown)
            if "10000" in keys:
                # A Ctrl-C counts only once the work has begun.
                while prompt.expect(["interrupted", pexpect.TIMEOUT], timeout=1):
                    prompt.sendintr()
        prompt.expect_exact("\x1b[?2004h")
        prompt.sendeof()
        prompt.expect(pexpect.EOF)
        prompt.close()
        assert prompt.exitstatus == 0

    converse(
        ("height = 6\r", "\n"),
        ("1/0\r", "division by zero"),
        ("height = sum(sum(i*j, j, 1, 10000), i, 1, 10000)\r", "\n"),
        ("2factor\thei\t)\r", "1440"),
        ("help sqrt\r", "square root"),
        ("111*111\r", "12321"),
    )
    converse(("\x1b[A\x01-\r", "-12321"))
