name: Desktop

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      # Ubuntu withholds the user namespaces that an uninstalled Electron's sandbox needs.
      - run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: bash .ci/run

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    env:
      # Makes a missing runtime fail the smoke test rather than skip it.
      SPANDESK_REQUIRE_ELECTRON: 1
      CSC_IDENTITY_AUTO_DISCOVERY: false
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: npx install-electron
      - name: Install, use, upgrade and remove the .deb
        if: runner.os == 'Linux'
        # With Ubuntu's limit on user namespaces left as it is.
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends xvfb openbox xdotool desktop-file-utils
          npm run test:deb
          npm run package:deb
      - name: Smoke test
        if: runner.os != 'Linux'
        run: npm run test:electron
      - run: npm run package
      - name: Name the AppImage
        if: runner.os == 'Linux'
        # As a user gets it: no libfuse2 is installed, and nothing is done about its sandbox.
        run: echo "SPANDESK_PACKAGED_APP=$(ls "$PWD"/dist/*.AppImage)" >> "$GITHUB_ENV"
      - name: Install from the disk image
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          ditto "$RUNNER_TEMP/image/Spandesk.app" "$RUNNER_TEMP/Spandesk.app"
          echo "SPANDESK_PACKAGED_APP=$RUNNER_TEMP/Spandesk.app/Contents/MacOS/Spandesk" >> "$GITHUB_ENV"
      - name: Run the installer
        if: runner.os == 'Windows'
        run: |
          Start-Process -Wait (Get-Item dist\*.exe).FullName -ArgumentList '/S', "/D=$env:RUNNER_TEMP\Spandesk"
          "SPANDESK_PACKAGED_APP=$env:RUNNER_TEMP\Spandesk\Spandesk.exe" >> $env:GITHUB_ENV
      - name: Launch the packaged app
        shell: bash
        run: |
          test -f "$SPANDESK_PACKAGED_APP"
          npm run test:electron -- -t packaged
      - uses: actions/upload-artifact@v4
        with:
          name: spandesk-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.deb
            dist/*.AppImage
            dist/*.dmg
            dist/*.exe
