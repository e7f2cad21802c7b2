"""What a reader sees: computed ``text``, ``plots``, and ``figures`` that can be cited."""
