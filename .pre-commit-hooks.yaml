- id: czcheck
  name: czcheck
  description: Checks Czech grammar and spelling.
  entry: czcheck check --format line
  language: python
  files: '(?i)\.(txt|md|markdown|qmd|rmd|html?|xhtml|tex|ltx|typ|rst|rest|po|docx|odt)$'
  exclude: '(^|/)(requirements[^/]*|CMakeLists|czcheck-words)\.txt$'
  require_serial: true
- id: czcheck-system
  name: czcheck
  description: The same with the czcheck on PATH, for systems that cannot compile the machines.
  entry: czcheck check --format line
  language: system
  files: '(?i)\.(txt|md|markdown|qmd|rmd|html?|xhtml|tex|ltx|typ|rst|rest|po|docx|odt)$'
  exclude: '(^|/)(requirements[^/]*|CMakeLists|czcheck-words)\.txt$'
  require_serial: true
