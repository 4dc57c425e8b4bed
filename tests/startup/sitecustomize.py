"""The Makefile has each Python that the tests start run this first. There are hundreds of them."""

import gc
import sys


def freeze_once(phase, collection):
    """Each picture collects garbage. What outlives the first is mostly modules, so search it no more."""
    if phase == "stop" and collection["generation"] == 2:
        gc.freeze()
        gc.callbacks.remove(freeze_once)


if "ipykernel_launcher" in sys.orig_argv:  # conftest.py does the like for pytest itself
    gc.callbacks.append(freeze_once)
gc.set_threshold(50_000)  # SymPy and Matplotlib make small objects by the million
sys.modules["rfc3987_syntax"] = None  # an optional grammar for IRIs, which jsonschema takes seconds to load
sys.modules["debugpy"] = None  # each kernel would load this debugger, which no test uses
