"""Statistical methods that belong to no one study."""
