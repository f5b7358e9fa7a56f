"""A general stock with heritable maturation, growth and reproduction. See docs/models/stock.md."""
