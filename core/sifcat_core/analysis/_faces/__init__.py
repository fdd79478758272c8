"""What the crack's faces do: their opening, a yield strip and contact."""
