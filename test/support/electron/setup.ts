import { electronObstacle } from './runtime.ts';

export default function setUp() {
  const obstacle = electronObstacle();
  if (obstacle && process.env.SPANDESK_REQUIRE_ELECTRON)
    throw new Error(`The Electron tests cannot run. ${obstacle}.`);
  return () => void (obstacle && console.log(`The Electron tests were skipped. ${obstacle}.`));
}
