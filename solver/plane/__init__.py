"""Plane geodesy. x runs north and y east, in m; directions run clockwise from north."""
