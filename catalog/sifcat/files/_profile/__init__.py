"""Step 4, for a stress: from columns to a profile or a map."""
