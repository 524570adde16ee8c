"""Open a file."""

from dynbfs.ui import open_page
from dynbfs.ui.navigation import require_navigation

require_navigation()
open_page.show()
