"""The batch repair, and the variants that each change a few of its rules."""
