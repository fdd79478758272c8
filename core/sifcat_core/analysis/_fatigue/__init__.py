"""How long a crack takes to grow."""
