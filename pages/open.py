"""Open a file."""

from dynbfs.ui.navigation import require_navigation
from dynbfs.ui.open import page

require_navigation()
page.show()
