"""Running the course: saving and refreshing notebooks."""
