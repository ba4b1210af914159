on: [push, pull_request]
jobs:
  contracts:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: {python-version: "3.11"}
      - run: pip install "enestrom-phragmen[contracts] @ git+${{ vars.ENESTROM_GIT_URL }}"
      - run: python -m enestrom_phragmen.contracts my_method:step
