"""Two configurations side by side."""

from dynbfs.ui import compare_page
from dynbfs.ui.navigation import require_navigation

require_navigation()
compare_page.show()
