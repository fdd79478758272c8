"""When a crack becomes critical, and how long it takes to grow there."""
