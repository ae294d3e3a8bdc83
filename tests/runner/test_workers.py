import os

from gridproof.methods.method import holds_interpreter
from gridproof.runner import workers


def test_long_work_that_holds_the_interpreter_goes_to_processes_and_returns_in_order(monkeypatch):
    @holds_interpreter
    def work(shared, block):
        return shared + block, os.getpid()

    monkeypatch.setattr(workers, "_WORTH_PROCESSES_S", -1)
    sums, processes = zip(*workers.Cores(2).map(work, 10, range(9)), strict=True)
    assert sums == tuple(range(10, 19))
    assert os.getpid() not in processes
