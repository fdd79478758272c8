"""Step 3: from a table's cells to columns of numbers, and the rows and columns to use."""
