"""Two configurations side by side."""

from dynbfs.ui import compare
from dynbfs.ui.navigation import require_navigation

require_navigation()
compare.show()
