"""Step through the current case."""

from dynbfs.ui import explore_page
from dynbfs.ui.navigation import require_navigation

require_navigation()
explore_page.show()
