"""Draw or type a case."""

from dynbfs.ui import edit_page
from dynbfs.ui.navigation import require_navigation

require_navigation()
edit_page.show()
