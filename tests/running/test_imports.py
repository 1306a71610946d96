import graphlib

import grimp

from tests.interface.offered import PACKAGES


def test_no_module_imports_itself_in_a_circle():
    """Imports for types and inside functions count too. The error names the circle."""
    graph = grimp.build_graph(*PACKAGES, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    order = list(graphlib.TopologicalSorter(imports).static_order())
    assert order.index("fieldtests.book") < order.index("fieldtests.extensions")
