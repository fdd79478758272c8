"""Fatigue crack growth laws, and the spectra that they are summed over."""
