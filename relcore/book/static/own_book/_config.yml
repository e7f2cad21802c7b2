# These reach every page, and every figure's BibTeX. Write several authors as "A and B".
title: "[Your title]"
author: "[Your name]"

# Optional: where the book is published, where its sources are, and its DOI.
html:
  baseurl: ""
repository:
  url: ""
  branch: main
doi: ""

# The rest is Jupyter Book's, and can stay as it is.
only_build_toc_files: true
execute:
  timeout: 600
sphinx:
  extra_extensions:
    - sphinx-mathjax-offline
    - relcore.book._sphinx
  config:
    nb_execution_raise_on_error: true
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    # Summaries are fetched, which a page opened from file:// may not do.
    html_show_search_summary: false
