import sys

from dynbfs.cli import main

sys.exit(main())
