"""`python -m tafelwerk`."""

from tafelwerk.cli import main

if __name__ == "__main__":
    main()
