"""Python's collector, set for processes that import much and soon end."""

import atexit
import gc


def collect_seldom():
    """By default it walks every module, model and outline many times over, and again at exit."""
    gc.set_threshold(50_000, 20, 20)
    atexit.register(gc.freeze)
