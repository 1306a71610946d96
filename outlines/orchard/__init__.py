"""手扶步进式果园管理机: walk-behind orchard management machines."""
