# Python and Pango from conda-forge, on Windows, macOS or Linux. In this folder:
#   conda env create --file environment.yml
#   conda activate tafelwerk
name: tafelwerk
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11,<3.14
  - pango
  - pip
  - pip:
      - .
