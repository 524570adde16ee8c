"""Files from other tools: one module per format, and the parts that they share.

A reader takes the `Contents` of a file and returns a `Sketch`, which `assemble` makes a scenario.
"""
