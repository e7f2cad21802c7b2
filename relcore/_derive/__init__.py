"""Closed forms, by the regenerative point technique and the Markov chain tree theorem.

The way in is ``derivation.Derivation``. ``kernel`` writes each period in formulas, ``steps``
names them as the literature does, and ``trees`` solves the renewal equations. A printed formula
is read by ``parser`` and judged by ``comparison``; ``notation`` and ``latex`` typeset.
"""
