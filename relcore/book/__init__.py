"""What a chapter needs: its parameters, its ledger, its figures and its computed prose."""

import lazy_loader as _lazy

# The public names are listed in __init__.pyi, and each is imported when first used.
__getattr__, __dir__, __all__ = _lazy.attach_stub(__name__, __file__)
