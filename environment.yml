# For Binder and conda. tests/test_project.py keeps this list the same as that in pyproject.toml.
# heatlib itself is installed by postBuild, so that a commit doesn't rebuild the environment.
name: heat
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - numpy>=2.0
  - scipy>=1.13
  - sympy>=1.13
  - matplotlib-base>=3.9
  - contourpy>=1.2.1
  - pillow>=10.1
  - ipywidgets>=8.1
  - anywidget>=0.9.13
  - pint>=0.24.4
  - charset-normalizer>=3.4
  - python-calamine>=0.3
  - python-dateutil>=2.8.2
  - jupyterlab>=4.4
  - pip:
      - jupyterlab-deck>=0.2
