title: "relcore: a replication of four reliability papers"
author: The relcore contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [.venv, _build, out, relcore, tests]

# `relcore build` executes the chapters with papermill, and turns this off in its staged copy.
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
    myst_heading_anchors: 3
    nb_render_markdown_format: myst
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
