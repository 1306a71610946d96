"""What several outlines share. Each function builds fresh fields for the outline that calls it."""
