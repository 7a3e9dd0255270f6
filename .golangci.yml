version: "2"

linters:
  default: standard
  enable:
    - durationcheck
    - errorlint
    - gocheckcompilerdirectives
    - misspell # with no locale set, British and American spellings both pass
    - nolintlint
    - unconvert
  settings:
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    rules:
      - linters: [misspell] # French for December
        path: input/meter/
        text: decembre
      - linters: [misspell] # tests misspell it on purpose
        path: _test\.go$
        text: efficency

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
