"""The site: a Sphinx ``extension`` that fills the ``overview`` pages from the chapters' records.

Every book's ``_config.yml`` names this package, so its name is fixed.
"""

from .extension import setup

__all__ = ["setup"]
