"""The weight function of a crack with tips, as patches that integrate exactly."""
