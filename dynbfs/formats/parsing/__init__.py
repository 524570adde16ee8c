"""From bytes to text, tables, trees and values. Nothing here knows of graphs' formats."""
