"""What the analyses share: a crack to move, and integration and search along it."""
