"""Step through the current case."""

from dynbfs.ui.explore import page
from dynbfs.ui.navigation import require_navigation

require_navigation()
page.show()
