"""What only a real process shows: files on stdout, Ctrl-C and progress."""

import io
import signal
import subprocess
import sys
import threading

import pytest

from sifcat.cli import _progress

CSV = "k edge_crack width=20 --a 10 --stress 100 --format csv"


def test_saved_csv_is_marked_as_utf8_for_excel(sifcat_says, monkeypatch, tmp_path):
    piped = sifcat_says(CSV).out
    for _ in range(2):
        with open("k.csv", "a", encoding="utf-8") as file, monkeypatch.context() as patch:
            patch.setattr("sys.stdout", file)
            sifcat_says(CSV)
    assert piped.startswith("a [mm],K [MPa√m]")
    assert (tmp_path / "k.csv").read_text("utf-8") == "\ufeff" + 2 * piped


@pytest.mark.skipif(sys.platform == "win32", reason="a signal is raised")
@pytest.mark.parametrize("module", ["numpy", "sifcat_edge_crack"])
def test_ctrl_c_during_an_import_leaves_no_traceback(module):
    script = f"""
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
def interrupt(event, arguments):
    if event == "import" and arguments[0].startswith({module!r}):
        signal.raise_signal(signal.SIGINT)
sys.addaudithook(interrupt)
from sifcat.cli import main
main({CSV.split()!r})
"""
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert ended.returncode in (-signal.SIGINT, 128 + signal.SIGINT)
    assert (ended.stdout, "Traceback" in ended.stderr) == ("", False)


class Stderr(io.StringIO):
    def __init__(self, is_terminal):
        super().__init__()
        self.isatty, self.written = lambda: is_terminal, threading.Event()

    def flush(self):
        self.written.set()


def watched(monkeypatch, patience, is_terminal=False):
    stream = Stderr(is_terminal)
    monkeypatch.setattr(_progress, "PATIENCE", patience)
    monkeypatch.setattr("sys.stderr", stream)
    monkeypatch.setattr("sys.__stderr__", stream)
    return stream


@pytest.mark.parametrize("is_terminal", [False, True])
def test_slow_work_shows_progress_and_a_terminal_is_left_clean(monkeypatch, is_terminal):
    stream = watched(monkeypatch, 0, is_terminal)
    with _progress.progress("reading big.csv"):
        assert stream.written.wait(30)
    assert "reading big.csv... " in stream.getvalue()
    assert stream.getvalue().endswith(" \r" if is_terminal else " s\n")


def test_quick_work_shows_none(monkeypatch):
    stream = watched(monkeypatch, 60)
    with _progress.progress() as step:
        step("solving")
    assert stream.getvalue() == ""
