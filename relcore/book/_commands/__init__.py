"""The ``relcore`` command, with a module for each subcommand.

The way in is ``cli.main``, which is where a new command is declared. ``execute`` runs chapters
with papermill, and ``publish`` moves finished output into place.
"""
