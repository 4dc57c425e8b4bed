"""The lectures' derivations, carried out for one problem. Each kind of body has a `derive`."""
