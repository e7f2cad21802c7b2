"""Closed forms, by the regenerative point technique and the Markov chain tree theorem.

The way in is ``derivation.Derivation``.

Deriving: ``kernel`` and ``integrals`` write each period in formulas, ``steps`` names them as the
literature does, and ``trees`` solves the renewal equations. ``algebra`` keeps the results short;
``notation`` and ``latex`` typeset them.

Checking a printed formula is one pass, ``Derivation.check``, and no stage calls an earlier one:

1. Read. ``parser.parse`` turns text into an expression: ``spelling`` makes Unicode and TeX plain,
   ``vocabulary`` finds what each word means, and ``functions`` keeps the numbers in bounds.
2. Compare. ``comparison.compare`` draws valid parameter values, and gives the verdict.
3. Evaluate. ``evaluation`` puts those values into both formulas, as it does for
   ``Derivation.evaluate``. ``rounding`` bounds the error, and ``unevaluated`` and ``inversion``
   compute integrals and inverse transforms.
"""
