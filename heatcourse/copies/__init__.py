"""Students' copies of the course: making, updating and opening one, and links to it."""
