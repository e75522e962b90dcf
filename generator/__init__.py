"""Tables in, pages and booklets out. The geodetic arithmetic lives in `solver`."""
