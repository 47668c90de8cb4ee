# The one list of versions: Binder and conda read all of it, ./fracplanck reads the pip part.
name: fracplanck
channels:
  - conda-forge
dependencies:
  - python=3.12
  - openjdk=17
  - maven=3.9
  - pip
  - pip:
      - jupyterlab==4.6.6
      - nbclient==0.11.0
      - nbconvert==7.17.2
