"""Step 4, for a life: from columns to a load spectrum or a table of growth rates."""
