"""What a reader sees: computed ``text``, ``plots``, and ``figures`` that can be cited.

``plots`` describes a plot as a table and ``charts`` draws it. ``quantities`` writes a parameter
for an axis, a caption or a table, and ``bibtex`` writes a figure's entry.
"""
