"""Derived numbers: the axes that they are sampled on, and the file that holds them."""
