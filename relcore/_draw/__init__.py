"""A model's state diagram.

The way in is ``diagram.draw``. ``layout`` places the states, and ``routing`` bends the arrows
and finds room for their labels.
"""
