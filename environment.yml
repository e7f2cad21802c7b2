# Create it from the top of a checkout: conda env create -f environment.yml
name: relcore
dependencies:
  - python=3.11
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .
