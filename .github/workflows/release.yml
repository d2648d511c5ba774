name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  # Each registry has a job of its own, so that one can be run again without the other. Both must
  # name this workflow as a trusted publisher, so no token is stored.
  jsr:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno task publish:jsr "$GITHUB_REF_NAME"

  npm:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      # What is published is the very build that was tested.
      - uses: actions/download-artifact@v4
        with:
          name: npm
          path: npm
      - run: deno task publish:npm "$GITHUB_REF_NAME" --provenance
