"""What a lecturer hands out: pages to print, and a lesson as one file."""
