"""A made-up paper on the model `toy`."""
