# The atlas of ICES stocks, which needs the public observations. See docs/studies/atlas.md.
atlas:
  # Your own stocks, such as `my_cod: assessments/cod.rds` or `hake: {file: Report.sso, fbar_ages: [3, 8]}`.
  assessments:

  # Values that every stock takes and no draw varies, such as `heritability: 0.3`.
  assumptions:

  # Overrides what the scale sets, such as `draws: 30` or `stocks: [cod.27.47d20, sol.27.4]`.
  design:
