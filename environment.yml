# Create it from the top of a checkout: conda env create -f environment.yml
# Binder builds from this file too, and then runs postBuild.
name: relcore
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - jupyterlab>=4.2
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .
