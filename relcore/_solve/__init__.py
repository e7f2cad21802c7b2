"""Exact numbers, by integrating over each period between two regenerations.

The way in is ``solution.Solution``, which is where a new measure goes. ``race`` integrates one
period, ``kernel`` gathers the periods into an embedded chain, and ``_markov`` gives its long
run. ``transient`` gives the measures in time, by uniformisation or by Laplace ``inversion``.
"""
