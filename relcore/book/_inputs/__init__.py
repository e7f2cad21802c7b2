"""What users bring: parameter ``files``, ``sheet`` tables of ``cases``, and a book's ``sources``.

Each reader returns checked values, or raises ``ModelError`` with the place and the cause.
"""
