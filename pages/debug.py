"""Check another program's answers, or shrink a case."""

from dynbfs.ui import debug_page
from dynbfs.ui.navigation import require_navigation

require_navigation()
debug_page.show()
