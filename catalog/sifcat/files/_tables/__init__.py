"""Step 2: from lines of text to tables of cells, with their headings."""
