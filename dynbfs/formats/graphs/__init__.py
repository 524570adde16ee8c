"""Files from other tools: a module for each format, whose `FORMAT` the registry lists.

A reader takes the `Contents` of a file and returns a `Sketch`, which `assemble` makes a scenario.
It accounts for every line and column: what it does not use, it remarks on or refuses.
"""
