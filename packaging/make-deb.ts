// `npm run package:deb` writes the .deb to dist/.
import { join } from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { writeDeb } from './deb.ts';
import { packageApp } from './package-app.ts';

const output = join(import.meta.dirname, '../dist');
const { folder, electronVersion } = await packageApp(output);
const pinned = manifest.devDependencies.electron;
const version = electronVersion === pinned ? manifest.version : `${manifest.version}~test`;
console.log(`Wrote ${writeDeb(folder, { version, output, compression: 'xz' })}`);
if (electronVersion !== pinned) {
  console.log(`It holds Electron ${electronVersion}, not the pinned ${pinned}: use it for tests only.`);
}
