"""Exact numbers, by integrating over each period between two regenerations.

The way in is ``solution.Solution``, which gives every measure. ``kernel`` gathers the
periods into an embedded chain, and ``_markov`` gives its ``long_run``. A period is a ``race``,
whose ``outcome`` is integrated by the ``trapezoid`` rule if it is smooth. Any other is integrated
on ``adaptive`` ``panels``, with ``collocation`` if its clocks drop out one by one. ``transient``
gives the measures in time and over a horizon, by uniformisation or by ``inversion`` of their
``transforms``. That must take out the ``jumps``, and resolve any ``ripple``.
"""
