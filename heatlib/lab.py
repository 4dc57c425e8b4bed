"""Reading a logger's file, and fitting κ to it (docs/lab.md)."""

from typing import TYPE_CHECKING

from heatlib._lazy import lazy_imports

if TYPE_CHECKING:
    from heatlib.forwarding import Log as Log
    from heatlib.forwarding import angstrom as angstrom
    from heatlib.forwarding import angstrom_from_table as angstrom_from_table
    from heatlib.forwarding import fit_between_ends as fit_between_ends
    from heatlib.forwarding import fit_kappa as fit_kappa
    from heatlib.forwarding import read_log as read_log
    from heatlib.forwarding import simulate_log as simulate_log
    from heatlib.forwarding import upload_box as upload_box
else:
    __all__, __getattr__, __dir__ = lazy_imports(__name__)
