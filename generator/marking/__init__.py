"""Marking students' answers: what `grade`, the self-check page and the Moodle bank share."""
