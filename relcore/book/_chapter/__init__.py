"""What a chapter's notebook calls.

The way in is ``chapter.Chapter``, which checks the parameters and collects the results.
``study`` ties a model to a paper's measures.
"""
