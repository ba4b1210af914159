"""`python -m enestrom_phragmen` is the `enestrom` command."""

from enestrom_phragmen.cli import main

if __name__ == "__main__":
    main()
