"""Guided lessons."""

from dynbfs.ui import learn_page
from dynbfs.ui.navigation import require_navigation

require_navigation()
learn_page.show()
