# conda env create -f environment.yml && conda activate simbins
# The same packages as pyproject.toml; tests/test_packaging.py keeps the two in step.
name: simbins
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - hypothesis>=6.131
  - ipykernel>=6.29
  - ipython>=8.12
  - joblib>=1.4
  - jupyter_client>=8.0.3
  - jupyterlab>=4.2
  - markdown-it-py>=3.0
  - lightgbm>=4.6
  - matplotlib>=3.10
  - nbformat>=5.10
  - networkx>=3.4
  - numba>=0.62
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2.2
  - papermill>=2.6
  - platformdirs>=4.0
  - pooch>=1.8.2
  - psutil>=5.9
  - pypdf>=6.0
  - pytest>=8.0
  - pyyaml>=6.0
  - requests>=2.31
  - scikit-learn>=1.5
  - scipy>=1.15
  - seaborn>=0.13.2
  - threadpoolctl>=3.5
  - tqdm>=4.66
  - urllib3>=2.0
  - pip
  - pip:
      - pypandoc_binary>=1.17
      - rdata>=0.11
      - scrapbook>=0.5
      - typst>=0.15.2
      - --editable .
