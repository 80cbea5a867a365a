import { once } from 'node:events';

/** Runs `expression` in a page or a process that listens at `address`. It hangs up, so that the app may quit. */
export async function evaluateAt(address: string, expression: string) {
  const socket = new WebSocket(address);
  await once(socket, 'open');
  const params = { expression, includeCommandLineAPI: true, awaitPromise: true, returnByValue: true };
  socket.send(JSON.stringify({ id: 1, method: 'Runtime.evaluate', params }));
  const [{ data }] = await once(socket, 'message');
  socket.close();
  const { error, result } = JSON.parse(data);
  if (error || result.exceptionDetails) throw new Error(JSON.stringify(error ?? result.exceptionDetails));
  return result.result.value;
}
