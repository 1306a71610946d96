"""The desk: home pages, lists, statistics and exports."""
