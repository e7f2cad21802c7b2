title: "relcore: a replication of four reliability papers"
author: The relcore contributors
copyright: "2026"

# Optional: where the book is published, where its sources are, and its DOI. When set, they reach
# each figure's BibTeX and permanent link, and the source and launch buttons.
html:
  baseurl: ""
repository:
  url: ""
  branch: main
doi: ""

only_build_toc_files: true
exclude_patterns: [.venv, _build, out, relcore, tests]

# For plain `jupyter-book build`. `relcore build` executes the chapters itself, with papermill.
execute:
  execute_notebooks: force
  timeout: 600

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

sphinx:
  extra_extensions:
    - sphinx-mathjax-offline
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - relcore.book._sphinx
  config:
    nb_execution_raise_on_error: true
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    # Summaries are fetched, which a page opened from file:// may not do.
    html_show_search_summary: false
    autodoc_member_order: bysource
    autodoc_typehints: none
    napoleon_use_ivar: true
    napoleon_attr_annotations: false
    # Types in docstrings have no inventory to link to offline.
    nitpick_ignore_regex: [["py:class", "(bool|dict|float|None)"]]
    html_theme_options:
      use_fullscreen_button: false
      show_toc_level: 2
      home_page_in_toc: true
