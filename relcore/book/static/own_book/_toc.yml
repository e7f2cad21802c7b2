format: jb-book
root: index
chapters:
  # CHAPTERS
  - file: ledger
  - file: gallery
