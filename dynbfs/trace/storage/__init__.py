"""What the Storage page shows of each snapshot store."""
