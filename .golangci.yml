version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, gocritic, intrange, lll, nilerr, nolintlint, revive, unconvert, usestdlibvars, wastedassign]
  settings:
    lll:
      line-length: 160
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets: [std-error-handling]
    rules:
      - {path: _test\.go, linters: [lll]} # a table of cases reads best with a case a line
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
