"""One run of Coq: from the package that is imported to a verdict on all the results at once.

The results stand or fall together. If the code is not shown to meet the standard, a theorem about
the standard says nothing of the code, and is not reported as if it did.
"""

from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import enestrom_phragmen
from enestrom_phragmen.contracts.runner import Verdict
from spec.proofs import agreement
from spec.proofs.coq import build, sources
from spec.proofs.coq.results import RESULTS
from spec.proofs.coq.sources import Source, Sources
from spec.proofs.translator import UntranslatableError, translate


def translation() -> Source:
    """The package that Python imports, which need not be the one in this checkout."""
    return Source("Generated.v", translate(Path(enestrom_phragmen.__file__).parent))


@cache
def verdict() -> Verdict:
    """A proof that fails gives no counterexample, so the verdict is never `refuted`."""
    try:
        build.require_coq()
        with TemporaryDirectory() as folder:
            _prove(Path(folder), sources.by_module([*sources.written().values(), translation()]))
    except UntranslatableError as error:
        return Verdict("open", f"The translator refuses the code: {error}")
    except (build.NotProvedError, LookupError) as error:
        return Verdict("open", str(error))
    return Verdict("confirmed", "Checked by Coq, with no axiom")


def _prove(folder: Path, files: Sources) -> None:
    build.refuse_assumptions(files.values())
    # A change to the code can only break the bridge, so that comes first.
    bridge = sources.needed_by(files, [m for m in files if files[m].path.startswith("code/")])
    for source in bridge:
        build.compile_file(folder, source)
    with ThreadPoolExecutor(1) as pool:
        evaluated = pool.submit(_evaluate, folder)
        for source in sources.needed_by(files, files):
            if source not in bridge:
                build.compile_file(folder, source)
        # coqchk has no fast way to compute, so it leaves out the evaluation. No theorem uses that.
        build.check_again(folder, files)
        everything = sources.by_module([*files.values(), evaluated.result()])
    names = [name for result in RESULTS for name in result.names]
    build.check_assumptions(folder, [(sources.find(everything, n)[0].module, n) for n in names])


def _evaluate(folder: Path) -> Source:
    source = Source("Agreement.v", agreement.source())
    build.refuse_assumptions([source])
    build.compile_file(folder, source)
    return source
