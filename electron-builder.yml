appId: app.spandesk
productName: Spandesk
artifactName: ${name}-${version}-${os}-${arch}.${ext}
directories:
  buildResources: packaging
  output: dist
files:
  - out/**
  - '!out/main/cli.js'
  - '!out/*/licenses.md'
  # The build has bundled every other library.
  - '!node_modules/**'
  - node_modules/{better-sqlite3,dejavu-fonts-ttf}/{package.json,LICENSE}
  - node_modules/better-sqlite3/lib/**
  - node_modules/better-sqlite3/prebuilds/${platform}-${arch}.node
  - node_modules/dejavu-fonts-ttf/ttf/DejaVuSansCondensed{,-Bold}.ttf
extraResources:
  - { from: out, to: licenses, filter: '*/licenses.md' }
# Worker threads and native modules are read from real files, with everything that they import.
asarUnpack:
  - package.json
  - out/main/desk.js
  - out/main/worker.js
  - out/main/chunks/**
  - node_modules/**
# better-sqlite3 ships Node-API binaries, which Electron loads as they are.
npmRebuild: false
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping fuses voids the ad hoc signature that Apple silicon needs to run an unsigned build.
  resetAdHocDarwinSignature: true
toolsets:
  # The default AppImage runtime needs libfuse2, which Ubuntu has not installed since 22.04. This one is static.
  appimage: 1.0.3
linux:
  target: [AppImage]
  category: Office
  executableName: spandesk
mac:
  target: [dmg]
  category: public.app-category.finance
win:
  target: [nsis]
publish: null
