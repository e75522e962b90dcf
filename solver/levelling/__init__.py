"""Levelling networks. Heights and rises are in m; misclosures, corrections and errors in mm."""
