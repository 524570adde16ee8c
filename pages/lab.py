"""Measure what predictions buy."""

from dynbfs.ui import lab_page
from dynbfs.ui.navigation import require_navigation

require_navigation()
lab_page.show()
