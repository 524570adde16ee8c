"""Check another program's answers, or shrink a case."""

from dynbfs.ui.debug import page
from dynbfs.ui.navigation import require_navigation

require_navigation()
page.show()
