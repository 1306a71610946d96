"""How many processes `--numprocesses auto` starts, and in which order they take the modules."""

import pytest

MOST = 6
LONGEST_FIRST = ("faults", "offline", "browser", "slow")


@pytest.hookimpl(wrapper=True)
def pytest_xdist_auto_num_workers(config):
    cores = yield
    modules = {argument.partition("::")[0] for argument in config.args}
    if config.option.capture == "no" or (len(modules) == 1 and modules.pop().endswith(".py")):
        return 0
    spare = 0 if config.option.quick else 1  # It works while another waits for a server.
    return min(cores + spare, MOST)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """So that the run does not end on one long module, with the other processes idle."""
    kinds = {item.path: set() for item in items}
    for item in items:
        kinds[item.path].update(marker.name for marker in item.iter_markers())

    def place(item):
        return [kind not in kinds[item.path] for kind in LONGEST_FIRST], item.path

    items.sort(key=place)
