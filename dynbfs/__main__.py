import sys

from dynbfs.cli import main

if __name__ == "__main__":
    sys.exit(main())
