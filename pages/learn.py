"""Guided lessons."""

from dynbfs.ui import learn
from dynbfs.ui.navigation import require_navigation

require_navigation()
learn.show()
