"""Measure what predictions buy."""

from dynbfs.ui.lab import page
from dynbfs.ui.navigation import require_navigation

require_navigation()
page.show()
