"""Draw or type a case."""

from dynbfs.ui.edit import page
from dynbfs.ui.navigation import require_navigation

require_navigation()
page.show()
