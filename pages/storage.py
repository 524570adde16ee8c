"""What each store holds."""

from dynbfs.ui.navigation import require_navigation
from dynbfs.ui.storage import page

require_navigation()
page.show()
