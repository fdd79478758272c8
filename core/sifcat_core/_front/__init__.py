"""Cracks with an elliptical front, and their weight functions."""
