"""The judge of what a paper printed: ``ledger.Ledger``, whose rows ``entries`` keeps.

``printed`` reads a formula's text, which ``Derivation.check`` then compares with the model's.
``equations`` and ``definitions`` test the two other kinds of formula. ``report`` and
``corrigendum`` show the verdicts, with the paper's own text set by ``typeset``.
"""
