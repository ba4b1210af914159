"""Released modules that have moved still import under their old names.

Those whose names the site showed have a file of their own instead, which type checkers can see.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from typing import Any, Final

MOVED: Final = {
    "arithmetic": ["certified.arithmetic"],
    "certified.algebraic": ["divisor.algebraic"],
    "certified.any_quota": ["divisor.any_quota"],
    "certified.formal": ["certified.equalities"],
    "certified.quota_ranges": ["divisor.quota_ranges"],
    "report.numbers": ["standard.numbers"],
    "report.record": ["standard.record"],
    "report.standard": ["report.conformance", "report.verification"],
    "spec_files": ["formats.spec_files"],
    "ties": ["outcomes"],
}
_OLD: Final = {f"{__package__}.{old}": new for old, new in MOVED.items()}


class _Moved:
    """The finder and the loader of the old names, which Python asks only after its own."""

    def find_spec(self: Any, name: str, *_: object, **__: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in _OLD else None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: Any) -> None:
        for new in _OLD[module.__name__]:
            names = vars(import_module(f"{__package__}.{new}"))
            vars(module).update({k: v for k, v in names.items() if not k.startswith("_")})


sys.meta_path.append(_Moved())
