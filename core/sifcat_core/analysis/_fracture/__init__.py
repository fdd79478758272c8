"""The size at which a crack becomes critical."""
