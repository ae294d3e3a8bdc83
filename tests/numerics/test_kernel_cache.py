"""On tiny kernels of their own. Importing them afresh stands for a new run."""

import importlib
import os
import pkgutil
import resource
import shutil
import sys
from pathlib import Path

import pytest
from numba.core import config
from numba.extending import is_jitted

import gridproof
from gridproof.numerics import kernel_cache, kernel_key
from gridproof.numerics.kernel_key import NoKeyError

SOURCES = {
    "constants": """
import enum
from typing import NamedTuple

import numpy as np

SCALE = 2.0
OFFSET = 10.0
DEEP = 100.0
DEFAULT = 1000.0
INNER = 0.25
UNUSED = 7
WEIGHTS = np.array([1.0, 3.0])
COLUMNS = ("a", (0, 1))
ROW = np.dtype([("low", "f8"), ("high", "f8")])

class Mode(enum.IntEnum):
    ON = 1

class Unit(NamedTuple):
    capacity: float
    rate: float

class Pair(NamedTuple):
    first: float
    second: float
""",
    "pieces": """
from gridproof.numerics.compilation import inlined
from tiny.constants import DEEP, DEFAULT

@inlined
def deep(x, more=DEFAULT):
    return x + DEEP + more

@inlined
def idle(x):
    return x + 4
""",
    "loop": '''
import numpy as np

from gridproof.numerics.compilation import compiled
from tiny import constants
from tiny.constants import COLUMNS, INNER, ROW, SCALE, WEIGHTS, Mode, Pair
from tiny.pieces import deep

@compiled
def scaled(x):
    return SCALE * x

@compiled
def total(units):
    """Takes in one of everything."""
    def inner():
        return INNER

    row = np.zeros(1, ROW)
    row[0]["low"] = 6.5
    pair = Pair(units[0].capacity, 0.5)
    named = WEIGHTS[COLUMNS[1][1]] + constants.OFFSET + Mode.ON.value + row[0]["low"] + inner()
    return deep(SCALE * pair.first) + pair.second + named
''',
}
TOTAL = 1131.25

# Each edit, with the total that follows from it.
EDITS = {
    "constant": ("constants", "SCALE = 2.0", "SCALE = 3.0", TOTAL + 5),
    "attribute of a module": ("constants", "OFFSET = 10.0", "OFFSET = 11.0", TOTAL + 1),
    "constant of a callee": ("constants", "DEEP = 100.0", "DEEP = 101.0", TOTAL + 1),
    "default of a callee": ("constants", "DEFAULT = 1000.0", "DEFAULT = 1001.0", TOTAL + 1),
    "constant of an inner function": ("constants", "INNER = 0.25", "INNER = 1.25", TOTAL + 1),
    "array": ("constants", "[1.0, 3.0]", "[1.0, 4.0]", TOTAL + 1),
    "nested tuple": ("constants", "(0, 1)", "(1, 0)", TOTAL - 2),
    "enum": ("constants", "ON = 1", "ON = 2", TOTAL + 1),
    "record type": ("constants", '("low", "f8")', '("low", "i8")', TOTAL - 0.5),
    "order of an argument's fields": (
        "constants",
        "capacity: float\n    rate: float",
        "rate: float\n    capacity: float",
        TOTAL,
    ),
    "order of the fields of a tuple that it makes": (
        "constants",
        "first: float\n    second: float",
        "second: float\n    first: float",
        TOTAL - 4.5,
    ),
    "body of a callee": ("pieces", "x + DEEP", "x - DEEP", TOTAL - 200),
}


class Tiny:
    def __init__(self, root):
        self.package, self.cache = root / "tiny", root / "kernels" / "gridproof"
        self.package.mkdir()
        for name, source in SOURCES.items():
            (self.package / f"{name}.py").write_text(source)

    def edit(self, module, old, new):
        path = self.package / f"{module}.py"
        assert old in path.read_text()
        path.write_text(path.read_text().replace(old, new))

    def forget(self):
        for name in [name for name in sys.modules if name.partition(".")[0] == "tiny"]:
            del sys.modules[name]
        for place in [place for place in kernel_key._first_seen if place[0].startswith("tiny.")]:
            del kernel_key._first_seen[place]

    def start(self):
        self.forget()
        importlib.invalidate_caches()
        return importlib.import_module("tiny.loop")

    def units(self):
        return (sys.modules["tiny.constants"].Unit(capacity=5.0, rate=0.1),)

    def key(self):
        total = self.start().total
        return kernel_key.kernel_key(total, [total.typeof_pyval(self.units())])

    def total(self):
        return self.start().total(self.units())

    def compiles(self):
        """Whether a new run has to compile the smallest kernel. Either way it must give the right number."""
        scaled = self.start().scaled
        assert scaled(4.0) == 8.0
        return not scaled.stats.cache_hits

    @property
    def entry(self):
        (path,) = self.cache.iterdir()
        return path


@pytest.fixture
def tiny(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(config, "CACHE_DIR", str(tmp_path / "kernels"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "home"))
    monkeypatch.setattr(kernel_cache, "_folders_noted", set())
    made = Tiny(tmp_path)
    yield made
    made.forget()


@pytest.mark.parametrize("edit", EDITS)
def test_whatever_a_kernel_takes_in_changes_its_key(tiny, edit):
    before = tiny.key()
    assert tiny.key() == before
    tiny.edit(*EDITS[edit][:3])
    assert tiny.key() != before


@pytest.mark.slow
def test_no_edit_leaves_stale_machine_code(tiny):
    assert tiny.total() == TOTAL
    for name, (module, old, new, total) in EDITS.items():
        tiny.edit(module, old, new)
        assert tiny.total() == total, name
        (tiny.package / f"{module}.py").write_text(SOURCES[module])
    assert tiny.total() == TOTAL
    assert sys.modules["tiny.loop"].total.stats.cache_hits


@pytest.mark.parametrize(
    "edit",
    [
        ("constants", "UNUSED = 7", "UNUSED = 8"),
        ("pieces", "x + 4", "x + 5"),
        ("loop", "@compiled", "# A remark.\n\n@compiled"),
        ("loop", "one of everything", "all kinds"),
    ],
)
def test_what_a_kernel_does_not_use_leaves_its_key_alone(tiny, edit):
    before = tiny.key()
    tiny.edit(*edit)
    assert tiny.key() == before


def test_the_options_of_the_compiler_change_the_key(tiny, monkeypatch):
    keys = {tiny.key()}
    tiny.edit("pieces", "import inlined", "import called as inlined")
    keys.add(tiny.key())
    monkeypatch.setenv("NUMBA_BOUNDSCHECK", "1")
    assert len(keys | {tiny.key()}) == 3


def test_what_the_key_cannot_describe_has_no_key(tiny):
    tiny.edit("constants", "OFFSET = 10.0", "OFFSET = object()")
    with pytest.raises(NoKeyError, match="takes in <object"):
        tiny.key()


def test_every_kernel_of_gridproof_has_a_key():
    names = [found.name for found in pkgutil.walk_packages(gridproof.__path__, "gridproof.")]
    modules = [importlib.import_module(name) for name in names if name.endswith("kernel")]
    kernels = {value for module in modules for value in vars(module).values() if is_jitted(value)}
    assert len({kernel_key.kernel_key(kernel, []) for kernel in kernels}) == len(kernels) > 50


@pytest.mark.slow
class TestFaults:
    def test_a_constant_that_changes_in_mid_run_is_not_cached(self, tiny):
        loop = tiny.start()
        loop.scaled(4.0)
        loop.SCALE = 3.0
        assert loop.scaled(4) == 12.0
        assert len(list(tiny.cache.iterdir())) == 1

    @pytest.mark.parametrize(
        "damage",
        [
            lambda content: b"",
            lambda content: content[: len(content) // 2],
            lambda content: content[:2000] + bytes([content[2000] ^ 1]) + content[2001:],
        ],
    )
    def test_a_damaged_file_is_compiled_again_and_replaced(self, tiny, damage):
        assert tiny.compiles()
        tiny.entry.write_bytes(damage(tiny.entry.read_bytes()))
        assert [tiny.compiles(), tiny.compiles()] == [True, False]

    def test_a_folder_in_the_place_of_a_file_only_costs_time(self, tiny):
        tiny.compiles()
        entry = tiny.entry
        entry.unlink()
        entry.mkdir()
        assert tiny.compiles()

    def test_a_full_disk_draws_one_note_and_leaves_nothing(self, tiny, caplog):
        limits = resource.getrlimit(resource.RLIMIT_FSIZE)
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
        try:
            compiled = [tiny.compiles(), tiny.compiles()]
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        assert compiled == [True, True]
        assert caplog.text.count("set NUMBA_CACHE_DIR") == 1
        assert not list(tiny.cache.iterdir())

    def test_a_read_only_folder_is_still_read(self, tiny, monkeypatch):
        tiny.compiles()
        monkeypatch.setattr(kernel_cache, "_is_writable", lambda folder: False)
        assert not tiny.compiles()

    def test_a_folder_that_cannot_be_made_gives_way_to_the_next(self, tiny, caplog):
        for blocked in (tiny.cache.parent, tiny.package / "__pycache__"):
            blocked.touch()
        assert [tiny.compiles(), tiny.compiles()] == [True, False]
        shutil.rmtree("home")
        Path("home").touch()
        assert tiny.compiles()
        assert "cannot be kept" in caplog.text

    def test_code_that_other_accounts_could_write_is_not_loaded(self, tiny):
        tiny.compiles()
        tiny.entry.chmod(0o666)
        assert [tiny.compiles(), tiny.compiles()] == [True, False]

    def test_a_drive_that_opens_every_file_to_all_draws_a_note(self, tiny, monkeypatch, caplog):
        monkeypatch.setattr(kernel_cache.KernelCache, "_is_trusted", lambda cache, status: False)
        assert tiny.compiles()
        assert "other accounts could change it" in caplog.text

    @pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
    def test_another_account_s_code_is_not_loaded(self, tiny):
        tiny.compiles()
        os.chown(tiny.entry, 54321, 54321)
        assert tiny.compiles()

    def test_old_code_makes_room_and_other_files_stay(self, tiny, monkeypatch):
        tiny.compiles()
        old = tiny.entry
        os.utime(old, (0, 0))
        monkeypatch.setattr(kernel_cache, "MOST_BYTES_IN_A_FOLDER", old.stat().st_size * 3 // 2)
        (tiny.cache / "other.nbc").write_bytes(bytes(100_000))
        tiny.start().scaled(4)
        assert not old.exists()
        assert len(list(tiny.cache.iterdir())) == 2
