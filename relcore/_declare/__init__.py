"""What a model is: its laws, its graph of states, its values, and where it regenerates.

The way in is ``graph.Graph``, which checks the transitions and compiles them to arrays.
``values.Numbers`` puts parameter values into a graph. A new law goes in ``laws``.
"""
