"""Sphinx's settings. The sources are the repository itself, so a link means the same in both."""

project = "fishevo"
html_title = "fishevo"

extensions = [
    "myst_parser",
    "tools.site.diagrams",
    "tools.site.gallery",
    "tools.site.maths",
    "tools.site.navigation",
]

root_doc = "docs/index"
source_suffix = {".md": "markdown"}
include_patterns = ["README.md", "CONTRIBUTING.md", "docs/**"]
exclude_patterns = [".*", "resources", "results", "site"]  # Large folders, not worth a search.

# Read the Markdown as GitHub does.
myst_enable_extensions = ["dollarmath"]
myst_dmath_allow_digits = False
myst_dmath_allow_space = False
myst_heading_anchors = 6
smartquotes = False
highlight_language = "none"
suppress_warnings = ["misc.highlighting_failure"]  # A block in an unknown language stays plain.

html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["site.css"]
html_copy_source = False
html_show_copyright = False
html_show_search_summary = False  # A page opened from disk may not fetch others to quote them.
html_use_index = False
