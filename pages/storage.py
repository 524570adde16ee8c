"""What each store holds."""

from dynbfs.ui import storage_page
from dynbfs.ui.navigation import require_navigation

require_navigation()
storage_page.show()
